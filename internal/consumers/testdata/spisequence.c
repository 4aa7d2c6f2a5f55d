// SPDX-License-Identifier: GPL-2.0-only OR MIT
/*
 * Like sequence.c, for a driver on SPI, which is linked with drm_mipi_dbi.c. It prints each
 * word as "word", its D/C bit and its byte. The node lacks the optional GPIO in argv[3].
 */

#include <linux/spi/spi.h>

#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_simple_kms_helper.h>

#include "panelstubs.h"

static struct spi_driver *driver;
static struct drm_simple_display_pipe *pipe;
static struct drm_device *display;

int __spi_register_driver(struct module *owner, struct spi_driver *d) { driver = d; return 0; }
const void *spi_get_device_match_data(const struct spi_device *spi) { return row->data; }
/* What kmalloc() calls for a constant size. */
void *__kmalloc_cache_noprof(struct kmem_cache *cache, gfp_t flags, size_t size) { return calloc(1, size); }
void *kmemdup_noprof(const void *from, size_t size, gfp_t gfp) { return devm_kmemdup(NULL, from, size, gfp); }
bool __list_add_valid_or_report(struct list_head *item, struct list_head *before, struct list_head *after) { return true; }
bool drm_dev_enter(struct drm_device *drm, int *index) { return true; }
struct regulator *devm_regulator_get_optional(struct device *dev, const char *name) { return (void *)name; }

const struct spi_device_id *spi_get_device_id(const struct spi_device *spi)
{
	const struct spi_device_id *id = driver->id_table;

	while (id->name[0] && strcmp(id->name, strchr(row->compatible, ',') + 1))
		id++;
	return id;
}

int device_property_read_u32_array(const struct device *dev, const char *name, u32 *out, size_t count)
{
	return strstr(absent, name) ? -EINVAL : 0;
}

void *__devm_drm_dev_alloc(struct device *parent, const struct drm_driver *d, size_t size, size_t offset)
{
	void *owner = calloc(1, size);

	display = owner + offset;
	display->dev = parent;
	return owner;
}

int drm_simple_display_pipe_init(struct drm_device *drm, struct drm_simple_display_pipe *p,
				 const struct drm_simple_display_pipe_funcs *funcs, const u32 *formats, unsigned int count,
				 const u64 *modifiers, struct drm_connector *connector)
{
	pipe = p;
	p->funcs = funcs;
	p->crtc.dev = drm;
	return 0;
}

/* This keeps a DBI driver from sending its first frame. */
int drm_gem_fb_begin_cpu_access(struct drm_framebuffer *fb, enum dma_data_direction direction) { return -EINVAL; }

static void print_words(const struct spi_transfer *t, int bits)
{
	for (int i = 0; bits == 9 && i < t->len / 2; i++) {
		u16 word = ((const u16 *)t->tx_buf)[i];

		printf("word %d %02x\n", word >> 8 & 1, word & 0xff);
	}
	for (int i = 0; bits != 9 && i < t->len; i++)
		printf("word dc %02x\n", ((const u8 *)t->tx_buf)[i]);
}

/* A message that also receives is a read as a whole. Its answer is zeros. */
int spi_sync(struct spi_device *spi, struct spi_message *message)
{
	struct spi_transfer *t;

	list_for_each_entry(t, &message->transfers, transfer_list) {
		if (t->rx_buf) {
			memset(t->rx_buf, 0, t->len);
			return 0;
		}
	}
	list_for_each_entry(t, &message->transfers, transfer_list)
		print_words(t, t->bits_per_word ?: spi->bits_per_word);
	return 0;
}

int spi_sync_locked(struct spi_device *spi, struct spi_message *message) { return spi_sync(spi, message); }

static int enable_pipe(void)
{
	static const struct drm_format_info format = { .format = DRM_FORMAT_XRGB8888 };
	static struct drm_framebuffer fb = { .format = &format };
	static struct drm_shadow_plane_state plane = { .base.fb = &fb };

	fb.dev = display;
	pipe->funcs->enable(pipe, NULL, &plane.base);
	printf("off\n");
	return 0;
}

int main(int argc, char **argv)
{
	static struct spi_controller host = { .bits_per_word_mask = ~0 };
	static struct spi_device spi = { .controller = &host, .bits_per_word = 8, .max_speed_hz = 1000000, .dev.coherent_dma_mask = 1 };

	absent = argv[2];
	lacking_gpio = argv[3];
	init_module();
	for (row = driver->driver.of_match_table; strcmp(row->compatible, argv[1]); row++)
		;
	if (driver->probe(&spi))
		return 1;
	printf("mode %u\non\n", spi.mode & (SPI_CPOL | SPI_CPHA));
	return pipe ? enable_pipe() : start_and_stop();
}
