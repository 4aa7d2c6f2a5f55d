package verify

import "testing"

func TestAConfigTxt(t *testing.T) {
	const (
		kms     = "dtoverlay=vc4-kms-v3d\n"
		overlay = `dtoverlay=vc4-kms-dpi-generic
dtparam=clock-frequency=33300000,hactive=800,hfp=40,hsync=48,hbp=88
dtparam=vactive=480,vfp=13,vsync=3,vbp=29,hsync-invert,vsync-invert,pixclk-invert
`
	)
	for text, says := range map[string]string{
		kms + overlay:                         "",
		overlay:                               "error: dtoverlay=vc4-kms-v3d is absent",
		"dtoverlay=vc4-fkms-v3d\n" + overlay:  "error: dtoverlay=vc4-kms-v3d is absent",
		"[pi3]\n" + kms + "[pi4]\n" + overlay: "error: dtoverlay=vc4-kms-v3d is absent",
		"[pi4]\n" + kms + "[all]\n" + overlay: "",

		"dtparam=i2c_arm=on\n" + kms + overlay:                  "error: i2c_arm takes GPIO 2",
		"dtparam=audio=on,spi\n" + kms + overlay:                "error: spi takes GPIO 7",
		"dtparam=i2c_arm=on\ndtparam=i2c=off\n" + kms + overlay: "",
		"[cm4]\nenable_uart=1\n[all]\n" + kms + overlay:         "warning: enable_uart takes GPIO 14",
		kms + overlay + "dtoverlay=w1-gpio\n":                   "error: w1-gpio takes GPIO 4",
		kms + overlay + "dtoverlay=w1-gpio,gpiopin=26\n":        "",
		kms + overlay + "dtparam=backlight-gpio=19\n":           "error: backlight-gpio takes GPIO 19",

		kms + overlay + "dtparam=rgb666-padhi,backlight-gpio=19\n": "",
		kms + overlay + "include more.txt\n":                       "error: more.txt was not opened",
	} {
		expect(t, text, parallel.complaints(t, text), says)
	}
}
