package driver

// The errors that the models of helpers return, from errno.h.
const (
	errInvalid        = 22
	errNotImplemented = 38
)

// defaultBrightness is BACKLIGHT_DEFAULT of U-Boot's include/backlight.h.
const defaultBrightness = -2

// statusOf knows the errors that panel drivers return, and U-Boot's special levels of a backlight.
func statusOf(name string) (int64, bool) {
	switch name {
	case "EINVAL":
		return errInvalid, true
	case "ENOSYS":
		return errNotImplemented, true
	case "ENODEV", "ENOMEM", "EIO", "EPROBE_DEFER", "EPERM", "ENOENT", "ENXIO", "ETIMEDOUT":
		return 1, true // no model returns these, so only the sign matters
	case "BACKLIGHT_OFF":
		return -1, true
	case "BACKLIGHT_DEFAULT":
		return defaultBrightness, true
	}
	return 0, false
}
