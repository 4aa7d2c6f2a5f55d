/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What a panel driver needs of the kernel to run in user space. Supplies, GPIOs and waits are printed. */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_panel.h>

int printf(const char *format, ...);
void *calloc(size_t count, size_t size);
int init_module(void);

static const struct of_device_id *row;
static struct drm_panel *panel;
static const char *absent, *lacking_gpio = "";

/* Stands for every function that is not defined here */
long nothing(void) { return 0; }

const void *of_device_get_match_data(const struct device *dev) { return row->data; }
const struct of_device_id *of_match_node(const struct of_device_id *rows, const struct device_node *node) { return row; }
const void *device_get_match_data(const struct device *dev) { return row->data; }
void *devm_kmalloc(struct device *dev, size_t size, gfp_t gfp) { return calloc(1, size); }
void *__kmalloc_noprof(size_t size, gfp_t gfp) { return calloc(1, size); }
void *devm_kmemdup(struct device *dev, const void *from, size_t size, gfp_t gfp) { return memcpy(calloc(1, size), from, size); }

int of_property_read_variable_u32_array(const struct device_node *node, const char *name, u32 *out, size_t least, size_t most)
{
	return strstr(absent, name) ? -EINVAL : 0;
}

void drm_panel_init(struct drm_panel *p, struct device *dev, const struct drm_panel_funcs *funcs, int type)
{
	panel = p;
	p->dev = dev;
	p->funcs = funcs;
}

void *__devm_drm_panel_alloc(struct device *dev, size_t size, size_t offset, const struct drm_panel_funcs *funcs, int type)
{
	void *owner = calloc(1, size);

	drm_panel_init(owner + offset, dev, funcs, type);
	return owner;
}

struct backlight_device *backlight_device_register(const char *name, struct device *parent, void *data,
						   const struct backlight_ops *ops, const struct backlight_properties *props)
{
	struct backlight_device *backlight = calloc(1, sizeof(*backlight));

	backlight->ops = calloc(1, sizeof(*ops));
	if (props)
		backlight->props = *props;
	dev_set_drvdata(&backlight->dev, data);
	return backlight;
}

struct backlight_device *devm_backlight_device_register(struct device *dev, const char *name, struct device *parent, void *data,
							const struct backlight_ops *ops, const struct backlight_properties *props)
{
	return backlight_device_register(name, parent, data, ops, props);
}

/* A supply or a GPIO is its name. */
struct regulator *devm_regulator_get(struct device *dev, const char *name) { return (void *)name; }
int regulator_is_supported_voltage(struct regulator *r, int low, int high) { return 1; }
int regulator_enable(struct regulator *r) { printf("supply %s\n", (char *)r); return 0; }
int regulator_disable(struct regulator *r) { printf("cut\n"); return 0; }
int regulator_bulk_disable(int count, struct regulator_bulk_data *all) { return regulator_disable(NULL); }

int regulator_bulk_enable(int count, struct regulator_bulk_data *all)
{
	for (int i = 0; i < count; i++)
		regulator_enable((void *)all[i].supply);
	return 0;
}

int devm_regulator_bulk_get(struct device *dev, int count, struct regulator_bulk_data *all)
{
	for (int i = 0; i < count; i++)
		all[i].consumer = (void *)all[i].supply;
	return 0;
}

int devm_regulator_bulk_get_const(struct device *dev, int count, const struct regulator_bulk_data *in, struct regulator_bulk_data **out)
{
	*out = (void *)in;
	return 0;
}

struct gpio_desc *devm_gpiod_get(struct device *dev, const char *name, enum gpiod_flags flags) { return (void *)name; }
struct gpio_desc *devm_gpiod_get_optional(struct device *dev, const char *name, enum gpiod_flags flags)
{
	return strcmp(name, lacking_gpio) ? (void *)name : NULL;
}

int gpiod_direction_output(struct gpio_desc *line, int value) { printf("gpio %s %d\n", (char *)line, !!value); return 0; }

/* These two return nothing in some releases, so they are defined behind the header's back. */
asm(".globl gpiod_set_value, gpiod_set_value_cansleep\n"
    "gpiod_set_value = gpiod_direction_output\n"
    "gpiod_set_value_cansleep = gpiod_direction_output");

void __udelay(unsigned long us) { printf("wait %lu\n", us); }
void __const_udelay(unsigned long loops) { __udelay(DIV_ROUND_UP(loops, 0x10c7)); }
void msleep(unsigned int ms) { __udelay(ms * 1000); }
void usleep_range_state(unsigned long least, unsigned long most, unsigned int state) { __udelay(least); }

static int call(int (*callback)(struct drm_panel *))
{
	return callback && callback(panel) < 0;
}

static int start_and_stop(void)
{
	if (call(panel->funcs->prepare))
		return 1;
	printf("video 1\n");
	if (call(panel->funcs->enable))
		return 1;
	printf("off\n");
	if (call(panel->funcs->disable))
		return 1;
	printf("video 0\n");
	return call(panel->funcs->unprepare);
}
