using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using PuppeteerSharp;

namespace CnfPrep.Build.Tests;

/// <summary>The web sample on the packed packages, in headless Chromium.</summary>
public sealed class WebSampleTests : BuildTest
{
    [Fact]
    public async Task A_visitor_configures_the_bike_and_then_another_model()
    {
        var chromium = Outside.Program("chromium");
        CopySample("WebConfigurator");
        Dotnet("sample", "build", "-warnaserror").Expect(0);

        // Chromium's sandbox does not start for root, as in CI. With no name resolved, it reaches only the sample.
        string[] arguments =
            ["--no-sandbox", "--no-proxy-server", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\""];
        await using var browser = await Puppeteer.LaunchAsync(
            new LaunchOptions { ExecutablePath = chromium, Args = arguments, Timeout = 120_000 });

        await Visit(browser, [], ConfigureBike);
        Folder.Write("sample/mug.uvl", """
            features
                Mug
                    optional
                        "<b>*</b>"
                        String Print
            constraints
                "<b>*</b>" => Print == 'Tea'
            """);
        await Visit(browser, ["--model", "mug.uvl"], ConfigureMug);
    }

    private static async Task ConfigureMug(IPage page, string site)
    {
        await Shows(page, "#title", "Mug");
        await Shows(page, "#feature-Print .state", "Tea, any text");
        await Shows(page, ".label", "<b>*</b>");
        await Press(page, "Tab", "Space");
        await Shows(page, "#feature-Print .state", "Tea");
        await Enter(page, "Print", "*");
        await Shows(page, "#verdict", "There is no product with <b>*</b> and Print \"*\".");
    }

    private static async Task Enter(IPage page, string feature, string value)
    {
        await page.ClickAsync($"#feature-{feature} input", new() { Count = 3, OffSet = new(5, 5) });
        await page.Keyboard.TypeAsync(value);
        await Press(page, "Enter");
    }

    private static async Task Press(IPage page, params string[] keys)
    {
        foreach (var key in keys)
            await page.Keyboard.PressAsync(key);
    }

    private static Task<IJSHandle> Shows(IPage page, string selector, string text) =>
        page.WaitForFunctionAsync(
            "(selector, text) => document.querySelector(selector)?.textContent.replace(/(\\d),/g, '$1') === text", selector, text);

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static bool IsListening(int port)
    {
        try
        {
            using var client = new TcpClient("127.0.0.1", port);
            return true;
        }
        catch (SocketException)
        {
            Thread.Sleep(50);
            return false;
        }
    }

    private async Task Visit(IBrowser browser, string[] options, Func<IPage, string, Task> visit)
    {
        var port = FreePort();
        var site = $"http://127.0.0.1:{port}/";
        using var server = Start("sample", ["bin/Debug/net10.0/WebConfigurator.dll", "--urls", site, .. options]);
        Child.WaitUntil(() => IsListening(port), "the sample listens");
        await using var page = await browser.NewPageAsync();
        page.DefaultTimeout = page.DefaultNavigationTimeout = 120_000;
        List<string> faults = [];
        List<string> requests = [];
        page.PageError += (_, fault) => faults.Add(fault.Message);
        page.Request += (_, sent) => requests.Add(sent.Request.Url);
        await page.SetViewportAsync(new ViewPortOptions { Width = 1280, Height = 760 });
        await page.GoToAsync(site);

        await visit(page, site);

        Assert.Empty(faults);
        Assert.All(requests, address => Assert.StartsWith(site, address, StringComparison.Ordinal));
    }

    private async Task ConfigureBike(IPage page, string site)
    {
        await Shows(page, "#count", CountOf());
        await Shows(page, "#feature-Lights .price", "49.9 €");
        await Press(page, "Tab", "Tab", "Tab", "Space");
        await Shows(page, "#count", CountOf("Gravel"));
        await Shows(page, "#feature-Derailleur .state", "included");
        await Shows(page, "#feature-Belt .state", "not possible");

        await Enter(page, "BottleCage", "3");
        await Shows(page, "#feature-FrameSize .state", "560–640 mm");
        await Enter(page, "FrameSize", "500");
        await Shows(page, "#verdict", "There is no product with Bottle cages 3 and Frame size 500.");
        await Enter(page, "FrameSize", "580");
        await Shows(page, "#count", CountOf("Gravel,BottleCage=3,FrameSize=580"));

        await page.FocusAsync("#feature-Belt input");
        await Press(page, "Tab", "Enter");
        await Shows(page, "#verdict", "Belt is not possible with Gravel.");
        await Shows(page, "#rules q", "A belt cannot move between sprockets.");
        await page.ScreenshotAsync(Path.Combine(AppContext.BaseDirectory, "screenshot.png"));

        string[] names = ["Belt", "Gravel", "*"];
        var choices = JsonSerializer.Serialize(names.Select(name => new { name, value = true }));
        await page.GoToAsync($"{site}?choices={Uri.EscapeDataString(choices)}");
        await Shows(page, "#verdict", "There is no product with Belt and Gravel.");
    }

    private string CountOf(string choices = "") =>
        Dotnet("sample", Packed.ToolAssembly, "count", "bike.uvl", "--assume", choices).Expect(0).Output.Trim();
}
