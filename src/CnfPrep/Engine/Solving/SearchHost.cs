namespace CnfPrep.Engine;

/// <summary>What a long search has of the program around it.</summary>
/// <param name="GoesOn">Asked now and then. The search gives up if the answer is false.</param>
/// <param name="ReuseMemory">Called when the working memory of a technique or of a hand-over has become garbage.</param>
internal sealed record SearchHost(Func<SearchProgress, bool> GoesOn, Action ReuseMemory);
