using System.Buffers.Binary;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CnfPrep.Foundation;

/// <summary>
/// Little-endian words at any offset of a buffer whose size bounds every offset. Bounds are asserted in Debug only.
/// </summary>
internal readonly ref struct RawBytes(Span<byte> bytes)
{
    private readonly Span<byte> _bytes = bytes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ushort Read16(nint offset) => BinaryPrimitives.ReadUInt16LittleEndian(At(offset, 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Read64(nint offset) => BinaryPrimitives.ReadUInt64LittleEndian(At(offset, 8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write8(nint offset, byte value) => At(offset, 1)[0] = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write64(nint offset, ulong value) => BinaryPrimitives.WriteUInt64LittleEndian(At(offset, 8), value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> At(nint offset, int length)
    {
        Debug.Assert(offset >= 0 && offset + length <= _bytes.Length);
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref MemoryMarshal.GetReference(_bytes), offset), length);
    }
}
