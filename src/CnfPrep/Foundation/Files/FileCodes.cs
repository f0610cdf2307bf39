namespace CnfPrep.Foundation;

/// <summary>Faults in files, memory and the store.</summary>
internal static class FileCodes
{
    /// <summary>A file is missing or cannot be read.</summary>
    public const string CannotRead = "CNF6001";

    /// <summary>A file cannot be written.</summary>
    public const string CannotWrite = "CNF6002";

    /// <summary>An output would replace an input or another output.</summary>
    public const string PathClash = "CNF6003";

    /// <summary>The work needs more memory than there is.</summary>
    public const string OutOfMemory = "CNF6004";

    /// <summary>The store cannot be used, and the work goes on without it.</summary>
    public const string StoreUnusable = "CNF6005";

    /// <summary>CnfPrep itself is at fault.</summary>
    public const string InternalError = "CNF6006";

    /// <summary>An input changed while it was being read.</summary>
    public const string InputChanged = "CNF6007";

    /// <summary>An output's name asks for a kind of archive that cannot be written.</summary>
    public const string CannotPack = "CNF6008";

    /// <summary>The system's limit on processor time was reached.</summary>
    public const string OutOfTime = "CNF6009";
}
