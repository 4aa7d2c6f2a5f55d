// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * The chips of a made-up SoC: GPIOs, PWMs, pins, a display controller, an LVDS encoder
 * and a DSI host. Reading /proc/bench starts the panel of each node /soc-N, and says
 * what reaches it. The panels, regulators and backlights have Linux's own drivers.
 */

#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/pinctrl/pinmux.h>
#include <linux/platform_device.h>
#include <linux/proc_fs.h>
#include <linux/pwm.h>
#include <linux/seq_file.h>

#include <drm/drm_connector.h>
#include <drm/drm_drv.h>
#include <drm/drm_mipi_dsi.h>
#include <drm/drm_modes.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

/* The lines below this one go to the panel, its supplies and its backlight */
#define PANEL_LINES 8
#define PWMS 2

enum kind { GPIO = 1, PWM, PINS, LCDC, LVDS, DSI };

struct chip {
	struct list_head list;
	struct device_node *node;
	enum kind kind;

	struct gpio_chip gpio;
	char levels[PANEL_LINES + 1];
	struct pwm_state pwms[PWMS];
	unsigned long muxed;
	struct mipi_dsi_host host;
	struct mipi_dsi_device *device;
};

static LIST_HEAD(chips);
static char report[SZ_512K];
static size_t length;

#define say(...) (length += scnprintf(report + length, sizeof(report) - length, __VA_ARGS__))

static void set_line(struct gpio_chip *gpio, unsigned int line, int level)
{
	if (line < PANEL_LINES)
		container_of(gpio, struct chip, gpio)->levels[line] = level ? '1' : '0';
}

static int get_line(struct gpio_chip *gpio, unsigned int line)
{
	return line < PANEL_LINES && container_of(gpio, struct chip, gpio)->levels[line] == '1';
}

static int make_output(struct gpio_chip *gpio, unsigned int line, int level)
{
	set_line(gpio, line, level);
	return 0;
}

/* gpiolib lets an open-drain or open-source line float in this way */
static int make_input(struct gpio_chip *gpio, unsigned int line)
{
	if (line < PANEL_LINES)
		container_of(gpio, struct chip, gpio)->levels[line] = '-';
	return 0;
}

static int probe_gpio(struct device *dev, struct chip *chip)
{
	u32 count = 32;

	of_property_read_u32(dev->of_node, "ngpios", &count);
	memset(chip->levels, '-', PANEL_LINES);
	chip->gpio = (struct gpio_chip){
		.label = dev_name(dev), .parent = dev, .base = -1, .ngpio = count,
		.set = set_line, .get = get_line, .direction_output = make_output, .direction_input = make_input,
	};
	return devm_gpiochip_add_data(dev, &chip->gpio, NULL);
}

static int apply(struct pwm_chip *pwms, struct pwm_device *pwm, const struct pwm_state *state)
{
	struct chip *chip = dev_get_drvdata(pwmchip_parent(pwms));

	chip->pwms[pwm->hwpwm] = *state;
	return 0;
}

static const struct pwm_ops pwm_ops = { .apply = apply };

/* With a period of 0, pwm_bl.c would crash the guest, and all other boards with it */
static struct pwm_device *translate(struct pwm_chip *pwms, const struct of_phandle_args *args)
{
	if (args->args_count < 2 || !args->args[1])
		return ERR_PTR(-EINVAL);
	return of_pwm_xlate_with_flags(pwms, args);
}

static int probe_pwm(struct device *dev)
{
	struct pwm_chip *pwms = devm_pwmchip_alloc(dev, PWMS, 0);

	if (IS_ERR(pwms))
		return PTR_ERR(pwms);
	pwms->ops = &pwm_ops;
	pwms->of_xlate = translate;
	return devm_pwmchip_add(dev, pwms);
}

/* Each group has one pin, and a function of the same name */
static const char * const groups[] = { "lcd-pins", "uart-pins" };
static const unsigned int pin_numbers[] = { 0, 1 };
static const struct pinctrl_pin_desc pins[] = { PINCTRL_PIN(0, "0"), PINCTRL_PIN(1, "1") };

static int count_groups(struct pinctrl_dev *pctl)
{
	return ARRAY_SIZE(groups);
}

static const char *name_group(struct pinctrl_dev *pctl, unsigned int group)
{
	return groups[group];
}

static int group_pins(struct pinctrl_dev *pctl, unsigned int group, const unsigned int **list, unsigned int *count)
{
	*list = &pin_numbers[group];
	*count = 1;
	return 0;
}

static int function_groups(struct pinctrl_dev *pctl, unsigned int function, const char * const **list, unsigned int *count)
{
	*list = &groups[function];
	*count = 1;
	return 0;
}

static int node_to_map(struct pinctrl_dev *pctl, struct device_node *node, struct pinctrl_map **map, unsigned int *count)
{
	*map = kzalloc(sizeof(**map), GFP_KERNEL);
	if (!*map)
		return -ENOMEM;
	(*map)->type = PIN_MAP_TYPE_MUX_GROUP;
	(*map)->data.mux.function = node->full_name;
	*count = 1;
	return 0;
}

static int set_mux(struct pinctrl_dev *pctl, unsigned int function, unsigned int group)
{
	struct chip *chip = pinctrl_dev_get_drvdata(pctl);

	chip->muxed |= BIT(group);
	return 0;
}

static const struct pinctrl_ops group_ops = {
	.get_groups_count = count_groups, .get_group_name = name_group, .get_group_pins = group_pins, .dt_node_to_map = node_to_map,
};
static const struct pinmux_ops mux_ops = {
	.get_functions_count = count_groups, .get_function_name = name_group, .get_function_groups = function_groups, .set_mux = set_mux,
};
static struct pinctrl_desc pin_controller = {
	.name = "bench", .pins = pins, .npins = ARRAY_SIZE(pins), .pctlops = &group_ops, .pmxops = &mux_ops, .owner = THIS_MODULE,
};

static int attach(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	container_of(host, struct chip, host)->device = device;
	return 0;
}

static ssize_t transfer(struct mipi_dsi_host *host, const struct mipi_dsi_msg *msg)
{
	say(" packet %u %02x [%*phN];", msg->channel, msg->type, (int)msg->tx_len, msg->tx_buf);
	return msg->tx_len;
}

static const struct mipi_dsi_host_ops host_ops = { .attach = attach, .transfer = transfer };

static int probe_kind(struct device *dev, struct chip *chip)
{
	switch (chip->kind) {
	case GPIO:
		return probe_gpio(dev, chip);
	case PWM:
		return probe_pwm(dev);
	case PINS:
		return PTR_ERR_OR_ZERO(devm_pinctrl_register(dev, &pin_controller, chip));
	case DSI:
		chip->host = (struct mipi_dsi_host){ .dev = dev, .ops = &host_ops };
		return mipi_dsi_host_register(&chip->host);
	default:
		return 0;
	}
}

static int probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	int err;

	if (!chip)
		return -ENOMEM;
	chip->node = dev->of_node;
	chip->kind = (uintptr_t)of_device_get_match_data(dev);
	dev_set_drvdata(dev, chip);
	err = probe_kind(dev, chip);
	if (!err)
		list_add(&chip->list, &chips);
	return err;
}

static struct chip *chip_in(struct device_node *bench, enum kind kind)
{
	struct device_node *above;
	struct chip *chip;

	list_for_each_entry(chip, &chips, list)
		for (above = chip->node; above && chip->kind == kind; above = above->parent)
			if (above == bench)
				return chip;
	return NULL;
}

/* Walks from the display controller to its panel, as Linux's drivers do */
static struct drm_panel *find_panel(struct device_node *bench)
{
	struct chip *lcdc = chip_in(bench, LCDC), *lvds = chip_in(bench, LVDS), *dsi = chip_in(bench, DSI);
	struct device_node *next = lcdc ? of_graph_get_remote_node(lcdc->node, 0, 0) : NULL;
	struct drm_panel *panel = NULL;

	if (!next)
		return NULL;
	if (lvds && next == lvds->node) {
		say(" order %d;", drm_of_lvds_get_dual_link_pixel_order(of_graph_get_port_by_id(next, 1), of_graph_get_port_by_id(next, 2)));
		drm_of_find_panel_or_bridge(next, 1, 0, &panel, NULL);
	} else if (dsi && next == dsi->node && dsi->device) {
		say(" link %u %d %lx;", dsi->device->lanes, dsi->device->format, dsi->device->mode_flags);
		drm_of_find_panel_or_bridge(next, 1, 0, &panel, NULL);
	} else {
		drm_of_find_panel_or_bridge(lcdc->node, 0, 0, &panel, NULL);
	}
	return panel;
}

static const struct drm_driver drm_driver = { .name = "bench", .driver_features = DRIVER_MODESET };
static const struct drm_connector_funcs connector_funcs = { .destroy = drm_connector_cleanup };

static void say_modes(struct drm_panel *panel)
{
	struct drm_connector *connector = kzalloc(sizeof(*connector), GFP_KERNEL);
	struct drm_device *drm = drm_dev_alloc(&drm_driver, panel->dev);
	const struct drm_display_info *info;
	struct drm_display_mode *m;

	if (!connector || IS_ERR(drm) || drmm_mode_config_init(drm) ||
	    drm_connector_init(drm, connector, &connector_funcs, panel->connector_type)) {
		say(" out of memory;");
		return;
	}
	scoped_guard(mutex, &drm->mode_config.mutex)
		drm_panel_get_modes(panel, connector);

	info = &connector->display_info;
	list_for_each_entry(m, &connector->probed_modes, head)
		say(" mode %d %u %u %u %u %u %u %u %u %x;", m->clock, m->hdisplay, m->hsync_start, m->hsync_end, m->htotal,
		    m->vdisplay, m->vsync_start, m->vsync_end, m->vtotal, m->flags);
	say(" %ux%u mm; %u bits; format %x; bus %x; orientation %d;", info->width_mm, info->height_mm, info->bpc,
	    info->num_bus_formats ? info->bus_formats[0] : 0, info->bus_flags,
	    panel->funcs->get_orientation ? panel->funcs->get_orientation(panel) : -1);
}

static void run(struct device_node *bench)
{
	struct chip *gpio = chip_in(bench, GPIO), *pwm = chip_in(bench, PWM), *mux = chip_in(bench, PINS);
	struct drm_panel *panel = find_panel(bench);
	int i;

	if (!panel) {
		say(" no panel;");
		return;
	}
	say_modes(panel);
	if (drm_panel_prepare(panel) || drm_panel_enable(panel)) {
		say(" no start;");
		return;
	}
	say(" lines %s;", gpio ? gpio->levels : "none");
	for (i = 0; pwm && i < PWMS; i++)
		if (pwm->pwms[i].enabled && pwm->pwms[i].duty_cycle)
			say(" pwm %d, polarity %d;", i, pwm->pwms[i].polarity);
	if (mux && mux->muxed & BIT(0))
		say(" pins;");
	say(" started;");
}

static int show(struct seq_file *file, void *unused)
{
	struct device_node *bench;

	/* seq_file calls this again for each larger buffer */
	if (!length) {
		wait_for_device_probe();
		for_each_child_of_node(of_root, bench) {
			if (!str_has_prefix(bench->full_name, "soc-"))
				continue;
			say("%s:", bench->full_name);
			run(bench);
			say("\n");
		}
	}
	seq_write(file, report, length);
	return 0;
}

static const struct of_device_id matches[] = {
	{ .compatible = "test,gpio", .data = (void *)GPIO },
	{ .compatible = "test,pwm", .data = (void *)PWM },
	{ .compatible = "test,pinctrl", .data = (void *)PINS },
	{ .compatible = "test,lcdc", .data = (void *)LCDC },
	{ .compatible = "test,lvds-encoder", .data = (void *)LVDS },
	{ .compatible = "test,dsi", .data = (void *)DSI },
	{ }
};

static struct platform_driver driver = {
	.probe = probe,
	.driver = { .name = "bench", .of_match_table = matches },
};

static int __init start(void)
{
	return proc_create_single("bench", 0444, NULL, show) ? platform_driver_register(&driver) : -ENOMEM;
}
module_init(start);

MODULE_DESCRIPTION("The chips around a panel, for tests");
MODULE_LICENSE("Dual MIT/GPL");
