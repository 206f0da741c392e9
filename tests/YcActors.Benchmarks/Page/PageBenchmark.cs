using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using YcActors.Actors.Hosting;
using YcActors.Actors.Runtime;
using YcActors.App.Cli;
using YcActors.App.Tests.Page;
using YcActors.Server.Hosting;
using YcActors.Server.Settings;

namespace YcActors.Benchmarks.Page;

/// <summary>How smoothly the control room draws a small and a large terminal, with a crane's details open.</summary>
internal static class PageBenchmark
{
    private const int WarmUpSeconds = 4;
    private const int Seconds = 10;

    private const string TimeFrames = """
        seconds => new Promise(resolve => {
          const times = [];
          const note = time => (times.push(time), time - times[0] < seconds * 1000 ? requestAnimationFrame(note) : resolve(times));
          requestAnimationFrame(note);
        })
        """;

    public static Command Create()
    {
        var command = new Command("page", "The control room's frame rate in Chromium, with 8 and with 100 cranes.");
        command.SetAction(async _ =>
        {
            using var playwright = await Playwright.CreateAsync();
            await using var browser = await playwright.Chromium.LaunchAsync(new()
            {
                ExecutablePath = InstalledChromium.Find() ?? throw new InvalidOperationException("Chromium is not on the PATH."),
            });
            var table = new ResultTable("Cranes", "Frames a second", "p95 frame ms", "Longest frame ms", "Script %", "Main thread %");
            foreach (var rows in (int[])[2, 25])
                await Measure(browser, new BusyYard(rows), table);
            Console.WriteLine($"Headless Chromium {browser.Version} at 1440 x 900, for {Seconds} s. Each second every crane moves and replans, and three trucks a crane send a fix.");
            table.WriteText(Console.Out);
        });
        return command;
    }

    private static async Task Measure(IBrowser browser, BusyYard yard, ResultTable table)
    {
        var data = Directory.CreateTempSubdirectory("yc-page-");
        try
        {
            var settings = SettingValues.Defaults.With(ServeSettings.Data, data.FullName).With(ServeSettings.Urls, "http://127.0.0.1:0").With(ServeSettings.LogLevel, "error");
            await using var node = await Node.Start(new DispatcherSettings(yard.Terminal), settings, CancellationToken.None);
            var dispatcher = node.Services.GetRequiredService<Dispatcher>();
            await yard.Fill(dispatcher);

            await using var context = await browser.NewContextAsync(new() { ViewportSize = new() { Width = 1440, Height = 900 } });
            var page = await context.NewPageAsync();
            var tools = await context.NewCDPSessionAsync(page);
            await tools.SendAsync("Performance.enable", new() { ["timeDomain"] = "threadTicks" });
            await page.GotoAsync($"{node.Url}#crane=YC1");
            await page.Locator(".openings").WaitForAsync();
            await Drive(yard, dispatcher, 0, WarmUpSeconds);

            var before = await Clocks(tools);
            var frames = page.EvaluateAsync<double[]>(TimeFrames, Seconds);
            await Drive(yard, dispatcher, WarmUpSeconds, Seconds);
            var (times, after) = (await frames, await Clocks(tools));

            var gaps = times.Zip(times.Skip(1), (earlier, later) => later - earlier).Order().ToList();
            double Share(string clock) => Math.Round(100 * (after[clock] - before[clock]) / (after["Timestamp"] - before["Timestamp"]));
            table.Add([
                yard.Terminal.Cranes.Length, Math.Round(1000 / gaps.Average()), Math.Round(gaps[gaps.Count * 95 / 100]), Math.Round(gaps[^1]),
                Share("ScriptDuration"), Share("TaskDuration")]);
        }
        finally
        {
            data.Delete(recursive: true);
        }
    }

    private static async Task Drive(BusyYard yard, Dispatcher dispatcher, int from, int seconds)
    {
        using var ticks = new PeriodicTimer(TimeSpan.FromSeconds(1));
        for (var second = from; second < from + seconds; second++)
            await Task.WhenAll(yard.Step(dispatcher, second), ticks.WaitForNextTickAsync().AsTask());
    }

    private static async Task<Dictionary<string, double>> Clocks(ICDPSession tools) =>
        (await tools.SendAsync("Performance.getMetrics"))!.Value.GetProperty("metrics").EnumerateArray()
            .ToDictionary(metric => metric.GetProperty("name").GetString()!, metric => metric.GetProperty("value").GetDouble());
}
