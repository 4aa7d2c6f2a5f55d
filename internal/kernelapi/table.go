package kernelapi

// Name is an identifier in the kernel's source.
type Name string

// The names by which the form of a file is chosen.
const (
	PanelInit      Name = "drm_panel_init"
	PanelAlloc     Name = "devm_drm_panel_alloc"
	ManagedAdd     Name = "devm_drm_panel_add"
	ManagedAttach  Name = "devm_mipi_dsi_attach"
	PreviousFirst  Name = "prepare_prev_first"
	Prepared       Name = "prepared"
	GetOrientation Name = "get_orientation"
	OldOrientation Name = "of_drm_get_panel_orientation"
	NewOrientation Name = "drm_of_get_panel_orientation"
	FixedMode      Name = "drm_connector_helper_get_modes_fixed"
	// VoidRemove is no identifier: the remove of a DSI driver returns nothing.
	VoidRemove Name = "void remove"
	// SplitDeviceIDs replaces linux/mod_devicetable.h.
	SplitDeviceIDs Name = "of_device_id"
	// EDPTable is in the driver of "edp-panel". Before it, panel-simple took eDP panels.
	EDPTable Name = "edp_panels"

	DCSWriteSeq        Name = "mipi_dsi_dcs_write_seq"
	GenericWriteSeq    Name = "mipi_dsi_generic_write_seq"
	MultiContext       Name = "mipi_dsi_multi_context"
	MultiSleepOut      Name = "mipi_dsi_dcs_exit_sleep_mode_multi"
	MultiSleep         Name = "mipi_dsi_msleep"
	MultiShortSleep    Name = "mipi_dsi_usleep_range"
	MultiPeripheralOn  Name = "mipi_dsi_turn_on_peripheral_multi"
	MultiPeripheralOff Name = "mipi_dsi_shutdown_peripheral_multi"

	// DSCConfig is in the DSI header once a panel can hand its compression to the host.
	DSCConfig           Name = "drm_dsc_config"
	CompressionSelector Name = "mipi_dsi_compression_mode_ext"
	MultiPPS            Name = "mipi_dsi_picture_parameter_set_multi"
	MultiCompression    Name = "mipi_dsi_compression_mode_ext_multi"

	// These two are in the driver panel-mipi-dbi.
	DBIFirmware Name = "panel_mipi_dbi_magic"
	DBIFormats  Name = "panel_mipi_dbi_formats"

	NoFrontPorch      Name = "MIPI_DSI_MODE_VIDEO_NO_HFP"
	NoBackPorch       Name = "MIPI_DSI_MODE_VIDEO_NO_HBP"
	NoHSync           Name = "MIPI_DSI_MODE_VIDEO_NO_HSA"
	NoEOTPacket       Name = "MIPI_DSI_MODE_NO_EOT_PACKET"
	AlignedPacketEnds Name = "MIPI_DSI_HS_PKT_END_ALIGNED"
	VSyncFlush        Name = "MIPI_DSI_MODE_VSYNC_FLUSH"
)

// The files that declare what a panel's driver uses.
const (
	panelHeader     = "include/drm/drm_panel.h"
	dsiHeader       = "include/drm/drm_mipi_dsi.h"
	ofHeader        = "include/drm/drm_of.h"
	probeHeader     = "include/drm/drm_probe_helper.h"
	connectorHeader = "include/drm/drm_connector.h"
	modesHeader     = "include/drm/drm_modes.h"
	uapiModeHeader  = "include/uapi/drm/drm_mode.h"
	busFormatHeader = "include/uapi/linux/media-bus-format.h"
	deviceIDHeader  = "include/linux/device-id/of.h"
	backlightHeader = "include/linux/backlight.h"
	gpioHeader      = "include/linux/gpio/consumer.h"
	regulatorHeader = "include/linux/regulator/consumer.h"
	timingHeader    = "include/video/display_timing.h"
	dcsHeader       = "include/video/mipi_display.h"
	edpDriver       = "drivers/gpu/drm/panel/panel-edp.c"
	dbiDriver       = "drivers/gpu/drm/tiny/panel-mipi-dbi.c"
)

// lifetime says where a name is declared, and by which versions. A zero bound is open.
type lifetime struct {
	file        string
	since, gone Version
}

// lifetimes has each name that some version from Oldest to Newest lacks.
//
// The headers of 5.10, 5.15, 6.1, 6.6, 6.12, 6.18 and 7.1 were read. A name counts
// from the first of these that has it, unless its row has a comment.
var lifetimes = map[Name]lifetime{
	PanelInit:      {file: panelHeader, gone: Version{7, 2}},   // commit fe417df954a9
	PanelAlloc:     {file: panelHeader, since: Version{6, 16}}, // not read; 6.12.121 has a backport
	ManagedAdd:     {file: panelHeader, since: Version{7, 2}},  // dri-devel's mail
	ManagedAttach:  {file: dsiHeader, since: Version{5, 15}},
	PreviousFirst:  {file: panelHeader, since: Version{6, 3}}, // not read
	Prepared:       {file: panelHeader, since: Version{6, 6}},
	GetOrientation: {file: panelHeader, since: Version{6, 1}},
	OldOrientation: {file: panelHeader, gone: Version{7, 3}}, // commit b5a8b1f2a973
	NewOrientation: {file: ofHeader, since: Version{7, 3}},   // the pull request drm-misc-next-2026-07-09
	FixedMode:      {file: probeHeader, since: Version{6, 1}},
	VoidRemove:     {file: dsiHeader, since: Version{6, 1}},
	SplitDeviceIDs: {file: deviceIDHeader, since: Version{7, 3}}, // reviewers' mail
	EDPTable:       {file: edpDriver, since: Version{5, 16}},     // not read

	DCSWriteSeq:        {file: dsiHeader, since: Version{6, 1}, gone: Version{6, 13}}, // last seen in 6.12
	GenericWriteSeq:    {file: dsiHeader, since: Version{6, 6}, gone: Version{6, 13}}, // likewise
	MultiContext:       {file: dsiHeader, since: Version{6, 12}},
	MultiSleepOut:      {file: dsiHeader, since: Version{6, 12}},
	MultiSleep:         {file: dsiHeader, since: Version{6, 12}},
	MultiShortSleep:    {file: dsiHeader, since: Version{6, 12}},
	MultiPeripheralOn:  {file: dsiHeader, since: Version{6, 12}},
	MultiPeripheralOff: {file: dsiHeader, since: Version{7, 2}}, // dri-devel's mail

	DSCConfig:           {file: dsiHeader, since: Version{6, 1}},
	CompressionSelector: {file: dsiHeader, since: Version{6, 12}},
	MultiPPS:            {file: dsiHeader, since: Version{6, 12}},
	MultiCompression:    {file: dsiHeader, since: Version{6, 12}},
	DBIFirmware:         {file: dbiDriver, since: Version{5, 18}}, // not read
	DBIFormats:          {file: dbiDriver, since: Version{6, 12}},

	NoFrontPorch:      {file: dsiHeader, since: Version{5, 15}},
	NoBackPorch:       {file: dsiHeader, since: Version{5, 15}},
	NoHSync:           {file: dsiHeader, since: Version{5, 15}},
	NoEOTPacket:       {file: dsiHeader, since: Version{5, 15}},
	AlignedPacketEnds: {file: dsiHeader, since: Version{6, 1}},
	VSyncFlush:        {file: dsiHeader, gone: Version{6, 17}}, // not read

	// The four flags above without "NO_". They have the same values and effects.
	"MIPI_DSI_MODE_VIDEO_HFP":  {file: dsiHeader, gone: Version{5, 15}},
	"MIPI_DSI_MODE_VIDEO_HBP":  {file: dsiHeader, gone: Version{5, 15}},
	"MIPI_DSI_MODE_VIDEO_HSA":  {file: dsiHeader, gone: Version{5, 15}},
	"MIPI_DSI_MODE_EOT_PACKET": {file: dsiHeader, gone: Version{5, 15}},

	"MEDIA_BUS_FMT_RGB888_3X8_DELTA":   {file: busFormatHeader, since: Version{5, 15}},
	"MEDIA_BUS_FMT_RGB565_1X24_CPADHI": {file: busFormatHeader, since: Version{6, 6}},
	"MEDIA_BUS_FMT_BGR666_1X18":        {file: busFormatHeader, since: Version{6, 6}},
	"MEDIA_BUS_FMT_BGR666_1X24_CPADHI": {file: busFormatHeader, since: Version{6, 6}},
}

func (l lifetime) includes(v Version) bool {
	return !v.before(l.since) && (l.gone == Version{} || v.before(l.gone))
}

// families tells by its prefix which files may declare any other name. The first prefix that fits counts.
var families = []struct {
	prefix string
	files  []string
}{
	{"mipi_dsi_", []string{dsiHeader}},
	{"module_mipi_dsi_", []string{dsiHeader}},
	{"MIPI_DSI_", []string{dsiHeader}},
	{"MIPI_DCS_", []string{dcsHeader}},
	{"drm_panel_orientation", []string{connectorHeader}},
	{"drm_panel_", []string{panelHeader}},
	{"drm_connector_", []string{connectorHeader}},
	{"drm_display_info_", []string{connectorHeader}},
	{"DRM_BUS_FLAG_", []string{connectorHeader}},
	{"drm_mode_", []string{modesHeader}},
	{"DRM_MODE_", []string{uapiModeHeader, connectorHeader, modesHeader}},
	{"MEDIA_BUS_FMT_", []string{busFormatHeader}},
	{"DISPLAY_FLAGS_", []string{timingHeader}},
	{"backlight_", []string{backlightHeader}},
	{"devm_backlight_", []string{backlightHeader}},
	{"BACKLIGHT_", []string{backlightHeader}},
	{"bl_get_", []string{backlightHeader}},
	{"gpiod_", []string{gpioHeader}},
	{"devm_gpiod_", []string{gpioHeader}},
	{"GPIOD_", []string{gpioHeader}},
	{"regulator_", []string{regulatorHeader}},
	{"devm_regulator_", []string{regulatorHeader}},
	{"dev_err_probe", []string{"include/linux/device.h", "include/linux/dev_printk.h"}},
}

// File returns the file of a kernel's tree that declares a name of the table.
func (n Name) File() string { return lifetimes[n].file }

// Since returns the first version that is known to have a name of the table.
func (n Name) Since() Version { return lifetimes[n].since }
