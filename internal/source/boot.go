package source

// BootSetting is a line of a firmware's configuration, such as a Raspberry Pi's config.txt.
type BootSetting struct {
	Key, Value string
	Line       int
	// Section is empty if the line counts on every board that gets the panel. Otherwise it
	// names the filters that a board must pass, as in "[pi4]".
	Section string
}
