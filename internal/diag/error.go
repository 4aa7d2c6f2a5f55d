package diag

import (
	"errors"
	"fmt"
	"strings"
)

// Fault is an error whose remedy stays a field. A finding whose message ends in it gets that remedy: see [At].
type Fault struct {
	problem error
	remedy  string
}

// Errorf is [fmt.Errorf] for an error that is to get a remedy.
func Errorf(format string, args ...any) Fault { return Fault{problem: fmt.Errorf(format, args...)} }

// WithRemedy returns the error with what to do about it, which also ends its message.
func (f Fault) WithRemedy(format string, args ...any) error {
	f.remedy = fmt.Sprintf(format, args...)
	return f
}

func (f Fault) Error() string {
	if f.remedy == "" {
		return f.problem.Error()
	}
	return f.problem.Error() + remedySeparator + f.remedy
}

func (f Fault) Unwrap() error { return f.problem }

// remedyOf returns the remedy of the error with which a message ends, or "".
func remedyOf(message string, args []any) string {
	if len(args) == 0 {
		return ""
	}
	var fault Fault
	err, isError := args[len(args)-1].(error)
	if !isError || !errors.As(err, &fault) || !strings.HasSuffix(message, fault.Error()) {
		return ""
	}
	return fault.remedy
}
