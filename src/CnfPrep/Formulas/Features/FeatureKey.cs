using System.Diagnostics.CodeAnalysis;

namespace CnfPrep;

/// <summary>
/// Stands for a feature of one model. The generated class has one for each, and a <see cref="Feature"/> converts to its
/// own.
/// </summary>
/// <param name="Name">The feature's name.</param>
/// <param name="Model">A hash of the names and types of the model's features.</param>
public record FeatureKey(string Name, long Model);

/// <summary>Stands for a feature that takes a value.</summary>
/// <typeparam name="T">
/// <see cref="long"/> for an integer or a quantity, <see cref="decimal"/> for a real, or <see cref="string"/>.
/// </typeparam>
/// <param name="Name">The feature's name.</param>
/// <param name="Model">A hash of the names and types of the model's features.</param>
[SuppressMessage("Design", "CA1812", Justification = "Generated code makes it.")]
public sealed record FeatureKey<T>(string Name, long Model) : FeatureKey(Name, Model);
