//go:build !(386 || arm || mips || mipsle)

package topology

// An edgeCount has 64 bits on every platform, as a full mesh needs.
type edgeCount = int
