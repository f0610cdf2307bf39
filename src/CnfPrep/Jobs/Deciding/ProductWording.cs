using System.Text.Json;
using CnfPrep.Formats;
using CnfPrep.Foundation;

namespace CnfPrep.Jobs;

/// <summary>Goals and repairs as an answer shows them.</summary>
internal static class ProductWording
{
    public static string Of(GoalOutcome goal)
    {
        var verdict = goal.IsProved
            ? $"proved {(goal.IsMinimum ? "least" : "greatest")}"
            : $"not proved best; it cannot be {(goal.IsMinimum ? "below" : "above")} {Choice.WordFor(goal.Bound)}";
        return $"{goal.Name} is {Choice.WordFor(goal.Total)}, {verdict}";
    }

    public static AnswerDetails? Of(Product product) => product.Goals.Count == 0
        ? null
        : new AnswerDetails([.. product.Goals.Select(Of)], json => WriteGoals(json, product.Goals));

    /// <summary>For the model of a weighted formula.</summary>
    public static AnswerDetails OfCost(GoalOutcome cost, bool isOutsideWord) =>
        new([CostLine(cost, isOutsideWord)], json => WriteGoals(json, [cost])) { Cost = (cost.Total, cost.IsProved) };

    public static string CostLine(GoalOutcome cost, bool isOutsideWord) => !isOutsideWord
        ? Of(cost)
        : $"{cost.Name} is {Choice.WordFor(cost.Total)}, checked; "
            + (cost.IsProved ? "that it is least is the solver's word" : "the solver does not say that it is least");

    public static AnswerDetails Of(IReadOnlyList<Repair> repairs, Goal[] goals) => new(
        repairs.Count == 0
            ? ["There is no repair: the rules themselves have no product."]
            : [.. repairs.Select(repair => Of(repair, goals))],
        json => WriteRepairs(json, repairs, goals));

    private static string Of(Repair repair, Goal[] goals)
    {
        var instead = repair.Instead.Count == 0 ? "" : $", and take {Listed(repair.Instead)}";
        var totals = TotalsOf(repair, goals).Select(
            total => $" Completed, {total.Key} is {Choice.WordFor(total.Value)}.");
        return $"Give up {Listed(repair.GivenUp)}{instead}.{string.Concat(totals)}";

        static string Listed(IEnumerable<Choice> choices) =>
            Prose.Listed([.. choices.Select(choice => choice.ToString())]);
    }

    private static IEnumerable<KeyValuePair<string, decimal>> TotalsOf(Repair repair, Goal[] goals) =>
        goals.DistinctBy(goal => goal.Total.Name)
            .Select(goal => KeyValuePair.Create(goal.Total.Name, repair.Product.TotalOf(goal.Total)));

    private static void WriteGoals(Utf8JsonWriter json, IReadOnlyList<GoalOutcome> goals)
    {
        json.WriteValues(
            "objectives", goals.DistinctBy(goal => goal.Name).Select(at => KeyValuePair.Create(at.Name, at.Total)));
        json.WriteBoolean("optimal", goals.All(goal => goal.IsProved));
        json.WriteResults("goals", goals);
    }

    private static void WriteRepairs(Utf8JsonWriter json, IEnumerable<Repair> repairs, Goal[] goals)
    {
        json.WriteStartArray("repairs");
        foreach (var repair in repairs)
        {
            json.WriteStartObject();
            json.WriteResults("givenUp", repair.GivenUp);
            json.WriteResults("instead", repair.Instead);
            json.WriteValues("totals", TotalsOf(repair, goals));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
