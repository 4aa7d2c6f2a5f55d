package linux

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
)

// contextStatements returns a sequence as statements on the context dsi_ctx.
func contextStatements(sequence []panel.Command, k kernelapi.Kernel) (statements []string) {
	peripheral := func(helper string) []string {
		if k.Has(kernelapi.Name(helper + "_multi")) {
			return []string{helper + "_multi(&dsi_ctx);"}
		}
		return []string{"if (!dsi_ctx.accum_err)", "\tdsi_ctx.accum_err = " + helper + "(dsi_ctx.dsi);"}
	}
	for _, c := range sequence {
		helper := driver.Standard(c).Helper
		switch {
		case helper != "":
			statements = append(statements, helper+"_multi(&dsi_ctx);")
		case c.Kind == panel.PeripheralOn:
			statements = append(statements, peripheral("mipi_dsi_turn_on_peripheral")...)
		case c.Kind == panel.PeripheralOff:
			statements = append(statements, peripheral("mipi_dsi_shutdown_peripheral")...)
		case c.Kind == panel.PPS:
			statements = append(statements, packPPS, "mipi_dsi_picture_parameter_set_multi(&dsi_ctx, &pps);")
		case c.SwitchesCompression():
			const call = "mipi_dsi_compression_mode_ext_multi(&dsi_ctx, %t, MIPI_DSI_COMPRESSION_DSC, %d);"
			statements = append(statements, fmt.Sprintf(call, c.Kind == panel.CompressionOn, c.Selector()))
		case c.Kind == panel.DCSWrite:
			statements = append(statements, driver.Call("mipi_dsi_dcs_write_seq_multi(", "&dsi_ctx, ", c.Data)+";")
		case c.Kind == panel.GenericWrite && len(c.Data) == 0:
			statements = append(statements, "mipi_dsi_generic_write_multi(&dsi_ctx, NULL, 0);")
		case c.Kind == panel.GenericWrite:
			statements = append(statements, driver.Call("mipi_dsi_generic_write_seq_multi(", "&dsi_ctx, ", c.Data)+";")
		case c.Delay > 0:
			function, arguments := sleepCall(c.Delay)
			statements = append(statements, "mipi_dsi_"+function+"(&dsi_ctx, "+arguments+");")
		}
	}
	return statements
}

// macroStatements returns a sequence as statements on the device dsi, and whether they use a variable ret.
func macroStatements(sequence []panel.Command) (statements []string, usesRet bool) {
	checked := func(call string) {
		statements = append(statements, "ret = "+call+";", "if (ret < 0)", "\treturn ret;")
		usesRet = true
	}
	for _, c := range sequence {
		helper := driver.Standard(c).Helper
		switch {
		case helper != "":
			checked(helper + "(dsi)")
		case c.Kind == panel.PeripheralOn:
			checked("mipi_dsi_turn_on_peripheral(dsi)")
		case c.Kind == panel.PeripheralOff:
			checked("mipi_dsi_shutdown_peripheral(dsi)")
		case c.Kind == panel.PPS:
			statements = append(statements, packPPS)
			checked("mipi_dsi_picture_parameter_set(dsi, &pps)")
		case c.SwitchesCompression():
			checked(fmt.Sprintf("mipi_dsi_compression_mode(dsi, %t)", c.Kind == panel.CompressionOn))
		case c.Kind == panel.DCSWrite:
			statements = append(statements, driver.Call("mipi_dsi_dcs_write_seq(", "dsi, ", c.Data)+";")
		case c.Kind == panel.GenericWrite && len(c.Data) == 0:
			checked("mipi_dsi_generic_write(dsi, NULL, 0)")
		case c.Kind == panel.GenericWrite:
			statements = append(statements, driver.Call("mipi_dsi_generic_write_seq(", "dsi, ", c.Data)+";")
		case c.Delay > 0:
			statements = append(statements, dialect.Wait(c.Delay))
		}
	}
	return statements, usesRet
}
