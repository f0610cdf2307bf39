namespace Microsoft.Build.Framework;

/// <summary>
/// Lets multithreaded MSBuild run a task in process. It knows the attribute by name, so a private copy serves older
/// hosts too.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class MSBuildMultiThreadableTaskAttribute : Attribute;
