using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace CnfPrep;

/// <summary>A result that has one form in JSON, for the library and the command alike.</summary>
internal interface IJsonResult
{
    void WriteTo(Utf8JsonWriter json);
}

/// <summary>Lets the library's results be serialised, under Native AOT too. Names are in camel case.</summary>
/// <typeparam name="T">The type of the result.</typeparam>
/// <remarks>It is public only because generated serialisers must be able to create it.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ResultJsonConverter<T> : JsonConverter<T>
{
    /// <summary>A result cannot be read back, since it belongs to a model.</summary>
    /// <exception cref="NotSupportedException">Always.</exception>
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException(
            $"A {typeof(T).Name} belongs to a model. Read the JSON into a type of your own, "
            + "or hand a saved configuration to Session.ReadOrder.");

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        ((IJsonResult)value).WriteTo(writer);
    }
}
