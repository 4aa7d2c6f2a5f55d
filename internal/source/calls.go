package source

// CallRole is what a call in init code does.
type CallRole string

// The roles that a user can give.
const (
	// CallCommand starts a write. CallDCS and CallGeneric do too, and all their arguments are bytes.
	CallCommand CallRole = "command"
	CallDCS     CallRole = "dcs"
	CallGeneric CallRole = "generic"
	// CallData adds parameters to the write before it.
	CallData CallRole = "data"
	// CallLength and CallType state the length and the DSI data type of the write after them.
	CallLength            CallRole = "length"
	CallType              CallRole = "type"
	CallDelay             CallRole = "delay"
	CallDelayMicroseconds CallRole = "delay-us"
	CallReset             CallRole = "reset"
	CallIgnore            CallRole = "ignore"
)

// CallRoles returns all of them.
func CallRoles() []CallRole {
	return []CallRole{
		CallCommand, CallDCS, CallGeneric, CallData, CallLength, CallType,
		CallDelay, CallDelayMicroseconds, CallReset, CallIgnore,
	}
}
