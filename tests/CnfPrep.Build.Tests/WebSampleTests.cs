using System.Net;
using System.Net.Sockets;
using PuppeteerSharp;

namespace CnfPrep.Build.Tests;

/// <summary>The web sample on the packed packages, in headless Chromium, by keyboard alone.</summary>
public sealed class WebSampleTests : BuildTest
{
    [Fact]
    public async Task A_visitor_ticks_features_and_asks_why()
    {
        var chromium = Outside.Program("chromium");
        CopySample("WebConfigurator");
        Dotnet("sample", "build", "-warnaserror").Expect(0);
        var port = FreePort();
        var site = $"http://127.0.0.1:{port}/";
        using var server = Start("sample", ["bin/Debug/net10.0/WebConfigurator.dll", "--urls", site]);
        Child.WaitUntil(() => IsListening(port), "the sample listens");

        // Chromium's sandbox does not start for root, as in CI. With no name resolved, it can reach nothing but the sample.
        string[] arguments = ["--no-sandbox", "--no-proxy-server", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\""];
        await using var browser =
            await Puppeteer.LaunchAsync(new LaunchOptions { ExecutablePath = chromium, Args = arguments, Timeout = 120_000 });
        await using var page = await browser.NewPageAsync();
        page.DefaultTimeout = page.DefaultNavigationTimeout = 120_000;
        List<string> faults = [];
        page.PageError += (_, fault) => faults.Add(fault.Message);
        page.Request += (_, sent) => faults.AddRange(sent.Request.Url.StartsWith(site, StringComparison.Ordinal) ? [] : [sent.Request.Url]);
        await page.SetViewportAsync(new ViewPortOptions { Width = 1280, Height = 720 });
        await page.GoToAsync(site);
        await Shows(page, "#count", CountOf());

        await Press(page, "Tab", "Tab", "Tab", "Space");
        await Shows(page, "#count", CountOf("Gravel"));
        await Shows(page, "#feature-Derailleur .state", "included");
        await Shows(page, "#feature-Belt .state", "not possible");
        await page.FocusAsync("#feature-Display input");
        await Press(page, "Space");
        await Shows(page, "#count", CountOf("Gravel,Display"));

        await page.FocusAsync("#feature-Belt input");
        await Press(page, "Tab", "Enter");
        await Shows(page, "#verdict", "Belt is not possible with Gravel.");
        await Shows(page, "#rules code", "Belt => !Derailleur");
        await page.ScreenshotAsync(Path.Combine(AppContext.BaseDirectory, "screenshot.png"));

        await page.GoToAsync(site + "?choose=Belt&choose=Gravel&choose=*");
        await Shows(page, "#verdict", "No bike has Belt and Gravel.");
        Assert.Empty(faults);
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

    private string CountOf(string choices = "") =>
        Dotnet("sample", Packed.ToolAssembly, "count", "bike.uvl", "--assume", choices).Expect(0).Output.Trim();
}
