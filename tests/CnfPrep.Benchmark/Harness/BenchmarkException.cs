namespace CnfPrep.Benchmark.Harness;

/// <summary>A measure cannot go on: a program is missing, has failed, or has given a wrong answer.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);
