using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace CnfPrep;

/// <summary>Writes the members of the library's enumerations as words in camel case, as the command does.</summary>
/// <typeparam name="T">The enumeration.</typeparam>
/// <remarks>It is public only because generated serialisers must be able to create it.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class WordJsonConverter<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.CamelCase)
    where T : struct, Enum;
