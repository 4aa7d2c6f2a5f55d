// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Prints the kernel's picture parameter set for each argument, which is: minor version,
 * width, height, slice width, slice height, bits a component, and block prediction.
 */

#include "ratecontrol.h"

int printf(const char *format, ...);

int main(int argc, char **argv)
{
	for (int i = 1; i < argc; i++) {
		struct drm_dsc_config dsc = { .dsc_version_major = 1, .bits_per_pixel = 8 << 4 };
		struct drm_dsc_picture_parameter_set pps;
		int prediction;

		sscanf(argv[i], "%hhu %hu %hu %hu %hu %hhu %d", &dsc.dsc_version_minor, &dsc.pic_width, &dsc.pic_height,
		       &dsc.slice_width, &dsc.slice_height, &dsc.bits_per_component, &prediction);
		dsc.block_pred_enable = prediction;
		if (complete_rate_control(&dsc))
			return 1;
		drm_dsc_pps_payload_pack(&pps, &dsc);
		for (int at = 0; at < sizeof(pps); at++)
			printf("%02x", ((u8 *)&pps)[at]);
		printf("\n");
	}
	return 0;
}
