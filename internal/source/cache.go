package source

import "sync"

// Cache holds what is costly to read and the same for all inputs of a run, such as a kernel's
// drivers. The zero Cache is empty, and safe for concurrent use.
type Cache struct{ entries sync.Map }

// Cached returns the value for a key, and computes it at most once. A nil cache holds nothing.
// As with a context, a package uses a type of its own for its keys.
func Cached[K comparable, V any](c *Cache, key K, compute func() (V, error)) (V, error) {
	if c == nil {
		return compute()
	}
	once, _ := c.entries.LoadOrStore(key, sync.OnceValues(compute))
	return once.(func() (V, error))()
}
