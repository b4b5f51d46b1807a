// Copies registers of `length` words each into a larger buffer.
kernel void copy_registers(int length, global const ulong *from, global ulong *to) {
    long at = (long) get_global_id(1) * length + get_global_id(0);
    if (get_global_id(0) < length) to[at] = from[at];
}
