using System.Net;
using System.Net.Sockets;
using PuppeteerSharp;
using static CnfPrep.Build.Tests.Visitor;

namespace CnfPrep.Build.Tests;

/// <summary>The web sample on the packed packages, in headless Chromium.</summary>
public sealed class WebSampleTests : BuildTest
{
    [Fact]
    public async Task A_visitor_orders_the_cheapest_computer_of_a_real_shop()
    {
        var model = Outside.Shared("shop/pc-richmond-priced.xml");
        await using var browser = await BuildSampleAndLaunchBrowser();

        await Visit(browser, ["--model", model], async (page, _) =>
        {
            await Shows(page, "#price", "841.90 € to 15282.70 €");
            await Type(page, "#budget", "1000");
            await Shows(page, "#price", "841.90 € to 1000 €");
            await Click(page, "#cheapest");
            await Shows(page, "#price", "841.90 €");
            await page.ReloadAsync();
            await Shows(page, "#summary-title", "Your order is complete");
        });
    }

    [Fact]
    public async Task A_visitor_configures_the_bike_and_then_another_model()
    {
        await using var browser = await BuildSampleAndLaunchBrowser();

        await Visit(browser, [], ConfigureBike, FinishOrder, RepairChoices, KeepBudget, OpenOldAddress, SufferBadNetwork, UsePhone);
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

    private static async Task FinishOrder(IPage page, string site)
    {
        await Tick(page, "City", "Steel", "HubGears", "Belt");
        await Shows(page, ".needed legend", "Frame");
        await Click(page, "#feature-Motor .decline");
        await Shows(page, "#feature-Dynamo .state", "included");
        await Click(page, "#cheapest");
        await Shows(page, "#summary-title", "Your order is complete");
        await Shows(page, "#price", "1373.90 €");
        Assert.Null(await page.QuerySelectorAsync(".needed"));

        await Click(page, "#reset");
        await Shows(page, "#summary-title", "So far");
        await Click(page, "#undo");
        await Shows(page, "#price", "1373.90 €");
        await Click(page, "#reset");
        await Click(page, "#complete");
        await Shows(page, "#count", "1");
    }

    private static async Task RepairChoices(IPage page, string site)
    {
        await Tick(page, "City", "Touring", "Carbon", "Dynamo");
        await Shows(page, "#summary", "Touring, Carbon, Frame size, Hub dynamo, Rear rack");
        await Tick(page, "Cargo");
        var offer = await page.EvaluateExpressionAsync<string>("document.querySelector('#repairs button').textContent");
        Assert.Matches(@"^Give up Carbon and Hub dynamo, and take (Steel|Aluminium) \(\+[\d,.]+ €\)$", offer);
        await Click(page, "#repairs button");
        await Shows(page, "#feature-Motor .state", "included");
    }

    private static async Task KeepBudget(IPage page, string site)
    {
        await Type(page, "#budget", "1000");
        await Shows(page, "#feature-Carbon .state", "not possible");
        await page.ReloadAsync();
        await Shows(page, "#feature-Carbon .state", "not possible");
        await Click(page, "#feature-Carbon .why");
        await Shows(page, "#verdict", "Carbon is not possible with price at most 1000.");
        await Click(page, "#repairs button");
        await Shows(page, "#summary", "Carbon, Frame size");

        await Type(page, "#budget", "1000");
        await Shows(page, "#verdict", "There is no product with Carbon and price at most 1000.");
        Assert.Equal(2, (await page.QuerySelectorAllAsync("#repairs button")).Length);
    }

    private static async Task OpenOldAddress(IPage page, string site)
    {
        await Open(page, site, "Steel", "Belt", "Gravel", "*");
        await Shows(page, "#verdict", "Your saved choices had to do without * and Belt.");
        await Shows(page, "#summary", "Gravel, Steel, Frame size, Derailleur, Chain");
    }

    private static async Task SufferBadNetwork(IPage page, string site)
    {
        // The first evaluation fails, and the second hangs until the page gives up on it.
        await page.EvaluateFunctionOnNewDocumentAsync("""
            () => {
              const real = window.fetch;
              let calls = 0;
              window.fetch = (address, options) => {
                const turn = address.endsWith('evaluate') ? ++calls : 0;
                const hang = (_, fail) => options.signal.addEventListener('abort', fail);
                return turn === 1 ? Promise.reject() : turn === 2 ? new Promise(hang) : real(address, options);
              };
            }
            """);
        await Open(page, site, "Steel");
        await Shows(page, "#verdict", "The shop did not answer. Please try again.");
        await page.ClickAsync("#feature-Belt input");
        Assert.Equal("true", await page.EvaluateExpressionAsync<string>("document.body.ariaBusy"));
        await page.ClickAsync("#feature-Belt input");
        await Tick(page, "Belt");
        await Shows(page, "#summary", "Steel, Frame size, Belt");
    }

    private static async Task UsePhone(IPage page, string site)
    {
        const string IsInView = """
            () => {
              const { top, bottom } = document.querySelector('#verdict').getBoundingClientRect();
              return top >= 0 && bottom <= innerHeight;
            }
            """;
        foreach (var (width, height) in new[] { (667, 375), (320, 568) })
        {
            await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = height });
            await Open(page, site, "Gravel");
            await page.FocusAsync("#feature-Belt .why");
            await Press(page, "Enter");
            await Shows(page, "#verdict", "Belt is not possible with Gravel.");
            Assert.True(await page.EvaluateFunctionAsync<bool>(IsInView));
        }
    }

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

    private Task<IBrowser> BuildSampleAndLaunchBrowser()
    {
        var chromium = Outside.Program("chromium");
        CopySample("WebConfigurator");
        Dotnet("sample", "build", "-warnaserror").Expect(0);

        // Chromium's sandbox does not start for root, as in CI. With no name resolved, it reaches only the sample.
        string[] arguments =
            ["--no-sandbox", "--no-proxy-server", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\""];
        return Puppeteer.LaunchAsync(new LaunchOptions { ExecutablePath = chromium, Args = arguments, Timeout = 120_000 });
    }

    private async Task Visit(IBrowser browser, string[] options, params Func<IPage, string, Task>[] visits)
    {
        var port = FreePort();
        var site = $"http://127.0.0.1:{port}/";
        using var server = Start("sample", ["bin/Debug/net10.0/WebConfigurator.dll", "--urls", site, .. options]);
        Child.WaitUntil(() => IsListening(port), "the sample listens");
        foreach (var visit in visits)
        {
            await using var page = await browser.NewPageAsync();
            page.DefaultTimeout = page.DefaultNavigationTimeout = 120_000;
            List<string> faults = [];
            List<string> requests = [];
            page.PageError += (_, fault) => faults.Add(fault.Message);
            page.Request += (_, sent) => requests.Add(sent.Request.Url);
            await page.SetViewportAsync(new ViewPortOptions { Width = 1280, Height = 760 });
            await Open(page, site);

            await visit(page, site);

            Assert.Empty(faults);
            Assert.All(requests, address => Assert.StartsWith(site, address, StringComparison.Ordinal));
        }
    }

    private async Task ConfigureBike(IPage page, string site)
    {
        await Shows(page, "#count", CountOf());
        await Shows(page, "#feature-Lights .price", "49.90 €");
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
        await Shows(page, "#rules li", "A belt cannot move between sprockets.");
        await page.ScreenshotAsync(Path.Combine(AppContext.BaseDirectory, "screenshot.png"));
    }

    private string CountOf(string choices = "") =>
        Dotnet("sample", Packed.ToolAssembly, "count", "bike.uvl", "--assume", choices).Expect(0).Output.Trim();
}
