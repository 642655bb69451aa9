//go:build 386 || arm || mips || mipsle

package topology

type edgeCount = int64
