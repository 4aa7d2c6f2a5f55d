/* What the hosts' functions need of the kernel. A pixel format is passed as its bits. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <sys/types.h>

typedef unsigned int u32;
typedef unsigned long long u64;

#define BITS_PER_BYTE 8
#define MSEC_PER_SEC 1000L
#define USEC_PER_SEC 1000000L
#define ARRAY_SIZE(a) (sizeof(a) / sizeof((a)[0]))
#define DIV_ROUND_UP(n, d) (((n) + (d) - 1) / (d))
#define DIV_ROUND_CLOSEST(n, d) (((n) + (d) / 2) / (d))
#define DIV_ROUND_CLOSEST_ULL DIV_ROUND_CLOSEST
#define do_div(n, d) ((n) /= (d))
#define abs(n) ((long)(n) < 0 ? -(long)(n) : (long)(n))
#define fallthrough
#define clk_get_rate(clk) (clk)
#define mipi_dsi_pixel_format_to_bpp(format) (format)
#define MIPI_DSI_MODE_VIDEO_BURST 2
#define MIPI_DSI_MODE_VIDEO_SYNC_PULSE 4

struct drm_display_mode {
	int clock, hdisplay, hsync_start, hsync_end, htotal;
};

struct question {
	int reference_khz, lanes, bpp, flags;
	struct drm_display_mode mode;
};

static inline int next_question(FILE *file, struct question *q)
{
	struct drm_display_mode *m = &q->mode;
	int front, sync, back;

	if (fscanf(file, "%d %d %d %d %d %d %d %d %d", &q->reference_khz, &q->lanes, &q->bpp, &q->flags,
		   &m->clock, &m->hdisplay, &front, &sync, &back) != 9)
		return 0;
	m->hsync_start = m->hdisplay + front;
	m->hsync_end = m->hsync_start + sync;
	m->htotal = m->hsync_end + back;
	return 1;
}
