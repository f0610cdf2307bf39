using System.Text.Json;
using PuppeteerSharp;

namespace CnfPrep.Build.Tests;

/// <summary>What a visitor does on the web sample's page.</summary>
internal static class Visitor
{
    public static async Task Open(IPage page, string site, params string[] chosen)
    {
        var choices = JsonSerializer.Serialize(chosen.Select(name => new { name, value = true }));

        // A change after the # alone would not wait for the new page.
        await page.GoToAsync($"{site}site.css");
        await page.GoToAsync($"{site}#choices={Uri.EscapeDataString(choices)}");
        await Rests(page);
    }

    public static async Task Click(IPage page, string selector)
    {
        await page.ClickAsync(selector);
        await Rests(page);
    }

    public static async Task Tick(IPage page, params string[] features)
    {
        foreach (var feature in features)
            await Click(page, $"#feature-{feature} input");
    }

    public static Task Enter(IPage page, string feature, string value) => Type(page, $"#feature-{feature} input", value);

    public static async Task Type(IPage page, string selector, string value)
    {
        await page.EvaluateFunctionAsync("id => document.querySelector(id).select()", selector);
        await page.TypeAsync(selector, value);
        await Press(page, "Enter");
    }

    public static async Task Press(IPage page, params string[] keys)
    {
        foreach (var key in keys)
            await page.Keyboard.PressAsync(key);
    }

    /// <summary>Once the page has its answers, an element has this text, apart from commas in numbers.</summary>
    public static async Task Shows(IPage page, string selector, string text)
    {
        await Rests(page);
        const string Read = @"selector => document.querySelector(selector)?.textContent.replace(/(\d),(?=\d)/g, '$1')";
        Assert.Equal(text, await page.EvaluateFunctionAsync<string>(Read, selector));
    }

    private static Task<IJSHandle> Rests(IPage page) => page.WaitForFunctionAsync("() => document.body.ariaBusy === 'false'");
}
