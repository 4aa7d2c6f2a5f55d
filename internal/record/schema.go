package record

import (
	"encoding/json"
	"reflect"
)

// Schema is the part of JSON Schema (draft 7) that describes a record.
type Schema struct {
	Dialect     string             `json:"$schema,omitempty"`
	Title       string             `json:"title,omitempty"`
	Description string             `json:"description,omitempty"`
	Type        string             `json:"type,omitempty"`
	Enum        []string           `json:"enum,omitempty"`
	Minimum     *int               `json:"minimum,omitempty"`
	Items       *Schema            `json:"items,omitempty"`
	MinItems    int                `json:"minItems,omitempty"`
	MaxItems    int                `json:"maxItems,omitempty"`
	Properties  map[string]*Schema `json:"properties,omitempty"`
	Required    []string           `json:"required,omitempty"`
	Others      *Schema            `json:"additionalProperties,omitempty"`
	Not         *Schema            `json:"not,omitempty"`
	AnyOf       []*Schema          `json:"anyOf,omitempty"`

	// Order lists Properties as the struct declares them.
	Order []string `json:"-"`
}

// Document returns the schema as a file, under a title.
func (s Schema) Document(title string) ([]byte, error) {
	s.Dialect = "http://json-schema.org/draft-07/schema#"
	s.Title = title
	text, err := json.MarshalIndent(s, "", " ")
	return append(text, '\n'), err
}

// ClosedTable returns the schema of a table that takes no keys but those added to its Properties.
func ClosedTable() *Schema {
	return &Schema{Type: "object", Properties: map[string]*Schema{}, Others: &Schema{Not: new(Schema)}}
}

// SchemaOf describes the trees that Decode accepts for T.
func SchemaOf[T any]() *Schema { return schema(reflect.TypeFor[T](), field{}) }

func schema(t reflect.Type, f field) *Schema {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	tr := traitsOf(t)
	switch {
	case tr.text, t.Kind() == reflect.String:
		return &Schema{Type: "string"}
	case tr.names != nil:
		return &Schema{Type: "string", Enum: named(tr.names)}
	case tr.flags != nil:
		return &Schema{Type: "array", Items: &Schema{Type: "string", Enum: named(tr.flags)}}
	case tr.union != nil:
		items := new(Schema)
		for _, v := range tr.union.Variants() {
			s := tableSchema(reflect.TypeOf(v).Elem())
			s.Properties[kindKey] = &Schema{Type: "string", Enum: []string{v.Kind()}}
			s.Required = append(s.Required, kindKey)
			items.AnyOf = append(items.AnyOf, s)
		}
		return &Schema{Type: "array", Items: items}
	}
	switch t.Kind() {
	case reflect.Bool:
		return &Schema{Type: "boolean"}
	case reflect.Slice:
		return &Schema{Type: "array", Items: schema(t.Elem(), f)}
	case reflect.Array:
		return &Schema{Type: "array", Items: schema(t.Elem(), f), MinItems: t.Len(), MaxItems: t.Len()}
	case reflect.Map:
		return &Schema{Type: "object", Others: schema(t.Elem(), field{})}
	case reflect.Struct:
		if short, ok := shortField(fieldsOf(t)); ok {
			return &Schema{AnyOf: []*Schema{schema(short.typ, short), tableSchema(t)}}
		}
		return tableSchema(t)
	}
	s := &Schema{Type: "integer", Description: tr.scale.Symbol}
	if tr.scale.Places > 0 {
		s.Type = "number"
	}
	if !f.signed {
		s.Minimum = new(int)
	}
	return s
}

func tableSchema(t reflect.Type) *Schema {
	s := ClosedTable()
	for _, f := range fieldsOf(t) {
		s.Properties[f.key] = schema(f.typ, f)
		s.Order = append(s.Order, f.key)
		if f.required {
			s.Required = append(s.Required, f.key)
		}
	}
	return s
}
