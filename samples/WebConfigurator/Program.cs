using CnfPrep;
using Shop;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRequestTimeouts(options => options.DefaultPolicy = new() { Timeout = TimeSpan.FromSeconds(5) });

// The bike that the build has prepared, unless "--model FILE" names another model.
var model = builder.Configuration["model"] is { } path
    ? Preprocessor.Run(Formula.Load(path), new PreprocessOptions { FreezeNamed = true })
    : Bike.Load();

// One session serves everybody. Each request brings its own choices, so the server keeps nothing about a visitor.
var counter = new Counter(model.OpenSession(parallelism: Environment.ProcessorCount).Configure());

// The first evaluation leaves a graph, from which later ones are read.
counter.Empty.Evaluate();

var app = builder.Build();
app.UseRequestTimeouts();
app.UseDefaultFiles();
app.UseStaticFiles();

app.MapGet("/api/model", () => new { counter.Empty.Features, Price = counter.Price?.Name });

app.MapPost("/api/evaluate", (Wish[] wishes, CancellationToken cancellation) =>
    Answer(wishes, choices => counter.Evaluate(choices, cancellation)));

app.MapPost("/api/why", (string name, Wish[] wishes, CancellationToken cancellation) =>
    Answer(wishes, choices => counter.Explain(choices, name, cancellation)));

app.MapPost("/api/complete", (bool cheapest, Wish[] wishes, CancellationToken cancellation) =>
    Answer(wishes, choices => counter.Complete(choices, cheapest, cancellation)));

app.Run();

async Task<IResult> Answer(Wish[] wishes, Func<Configuration, Task<object?>> question) =>
    Wish.Apply(wishes, counter) is { } choices && await question(choices) is { } answer
        ? Results.Ok(answer)
        : Results.BadRequest();
