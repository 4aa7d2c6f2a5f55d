// Package controller knows the display controllers that a spec can name as host.controller.
package controller

// ID is a known controller. The zero value is unstated.
type ID int

// The controllers, each with the driver of mainline Linux unless its name says otherwise.
const (
	Allwinner ID = iota + 1
	Rockchip
	RockchipBSP
	RaspberryPi
	STM32
	Samsung
	Qualcomm
)

// Names implements record.Enum.
func (ID) Names() []string {
	return []string{"", "allwinner", "rockchip", "rockchip-bsp", "raspberry-pi", "stm32", "samsung", "qualcomm"}
}
