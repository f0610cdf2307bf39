using CnfPrep;
using Shop;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRequestTimeouts(options => options.DefaultPolicy = new() { Timeout = TimeSpan.FromSeconds(5) });

// The bike that the build has prepared, unless "--model FILE" names another model.
var model = builder.Configuration["model"] is { } path
    ? Preprocessor.Run(Formula.Load(path), new PreprocessOptions { FreezeNamed = true })
    : Bike.Load();

// One session serves everybody. Each request brings its own choices, so the server keeps nothing about a visitor.
var empty = model.OpenSession(parallelism: Environment.ProcessorCount).Configure();

// The first evaluation leaves a graph, from which later ones are read.
empty.Evaluate();

var app = builder.Build();
app.UseRequestTimeouts();
app.UseDefaultFiles();
app.UseStaticFiles();

app.MapGet("/api/features", () => empty.Features);

app.MapPost("/api/evaluate", async (Wish[] wishes, CancellationToken cancellation) =>
{
    if (Wish.Apply(wishes, empty) is not { } configuration)
        return Results.BadRequest();

    // A value that is chosen leaves only itself, and the visitor wants to see what it could be changed to.
    Dictionary<string, ValueSet> changes = [];
    foreach (var choice in configuration.Choices.Where(choice => choice.Value is not bool))
    {
        var feature = empty.Features[choice.Name];
        changes[choice.Name] = await configuration.Clear(feature).ValuesAsync(feature, cancellation);
    }

    return Results.Ok(new { Evaluation = await configuration.EvaluateAsync(cancellation), Changes = changes });
});

app.MapPost("/api/why", async (string name, Wish[] wishes, CancellationToken cancellation) =>
{
    if (Wish.Apply(wishes, empty) is not { } configuration || empty.Features.Find(name) is not { } feature)
        return Results.BadRequest();
    return await configuration.WhyAsync(feature, cancellation) is { } reason ? Results.Ok(reason) : Results.NotFound();
});

app.Run();
