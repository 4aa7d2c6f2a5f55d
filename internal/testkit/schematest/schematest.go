// Package schematest holds TOML files against a JSON Schema, with an outside validator.
package schematest

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/BurntSushi/toml"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/panelgen/panelgen/internal/testkit"
)

// Validator returns a function that says why the schema refuses a text, which must be TOML.
func Validator(t testing.TB, schema []byte) func(text string) error {
	t.Helper()
	const name = "schema.json"
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource(name, fromJSON(schema)); err != nil {
		t.Fatal(err)
	}
	compiled := testkit.Must(compiler.Compile(name))
	return func(text string) error {
		var tree map[string]any
		testkit.Must(toml.Decode(text, &tree))
		return compiled.Validate(fromJSON(testkit.Must(json.Marshal(tree))))
	}
}

func fromJSON(text []byte) any { return testkit.Must(jsonschema.UnmarshalJSON(bytes.NewReader(text))) }
