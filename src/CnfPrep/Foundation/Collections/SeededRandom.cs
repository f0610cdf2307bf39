namespace CnfPrep.Foundation;

/// <summary>SplitMix64. It starts from the same state in every run, so that results do not vary.</summary>
internal struct SeededRandom(int seed)
{
    private ulong _state = (ulong)seed;

    public ulong Next()
    {
        var mixed = _state += 0x9E37_79B9_7F4A_7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58_476D_1CE4_E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D0_49BB_1331_11EB;
        return mixed ^ (mixed >> 31);
    }

    public int Below(int limit) => (int)(((Next() >> 32) * (uint)limit) >> 32);
}
