using System.Globalization;
using CnfPrep;
using Shop;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRequestTimeouts(options => options.DefaultPolicy = new() { Timeout = TimeSpan.FromSeconds(5) });

// One session serves everybody. Each request brings its own choices, so the server keeps nothing about a visitor.
var shared = Bike.Load().OpenSession(parallelism: Environment.ProcessorCount);
builder.Services.AddSingleton(shared);

// The count of all bikes leaves a graph, from which every later count is read.
shared.Count([]);

var app = builder.Build();
app.UseRequestTimeouts();
app.UseDefaultFiles();
app.UseStaticFiles();

app.MapGet("/api/catalogue", () => Catalogue.Sections);

app.MapGet("/api/state", (string[] choose, Session session, CancellationToken cancellation) =>
{
    if (!Catalogue.Offers(choose))
        return Results.NotFound();
    if (session.Forced(choose, cancellation) is not { } forced)
    {
        var refusal = session.Solve(choose, cancellation);
        return Results.Conflict(new { Choices = refusal.ConflictNames, Rules = refusal.FindConflictRules(cancellation) });
    }

    // As text, since JavaScript's numbers lose digits.
    return Results.Ok(new { Forced = forced, Count = session.Count(choose, cancellation).ToString(CultureInfo.InvariantCulture) });
});

app.MapGet("/api/why", (string feature, string[] choose, Session session, CancellationToken cancellation) =>
    Catalogue.Offers([feature, .. choose]) && session.Why(feature, choose, cancellation) is { } reason
        ? Results.Ok(reason)
        : Results.NotFound());

app.Run();
