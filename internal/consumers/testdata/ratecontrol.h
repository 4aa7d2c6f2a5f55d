/* SPDX-License-Identifier: GPL-2.0-only OR MIT */

#include <drm/display/drm_dsc_helper.h>

/* Leaves all figures to the kernel's helpers, for RGB at a constant rate. */
static int complete_rate_control(struct drm_dsc_config *dsc)
{
	int ret;

	drm_dsc_set_const_params(dsc);
	drm_dsc_set_rc_buf_thresh(dsc);
	ret = drm_dsc_setup_rc_params(dsc, DRM_DSC_1_1_PRE_SCR);
	if (ret)
		return ret;

	dsc->convert_rgb = true;
	dsc->line_buf_depth = 1 + dsc->bits_per_component;
	dsc->initial_scale_value = drm_dsc_initial_scale_value(dsc);
	return drm_dsc_compute_rc_parameters(dsc);
}
