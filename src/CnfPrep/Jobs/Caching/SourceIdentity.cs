using System.Reflection;
using System.Security.Cryptography;
using System.Text;

namespace CnfPrep.Jobs;

/// <summary>
/// Tells assemblies apart by version and source, so that the native, precompiled and portable builds of one source
/// agree, on whatever machine they were made. The build records the hash of each source file.
/// </summary>
internal static class SourceIdentity
{
    public static string Of(Assembly assembly)
    {
        var recorded = assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(entry => entry.Key == "SourceHashes").Value!;

        // Systems list files in different orders.
        var hashes = recorded.Split(' ');
        Array.Sort(hashes, StringComparer.Ordinal);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join(' ', hashes))));
    }
}
