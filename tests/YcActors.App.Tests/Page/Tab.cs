using System.Collections.Concurrent;
using Microsoft.Playwright;
using YcActors.App.Tests.Controls;

namespace YcActors.App.Tests.Page;

/// <summary>The page of a fresh dispatcher. A script error, a breach of the content policy or a request to another site fails the test.</summary>
internal sealed class Tab : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _faults = [];

    private Tab(ControlledYard yard, IPage page)
    {
        (Yard, Page) = (yard, page);
        page.SetDefaultTimeout((float)Eventually.Patience.TotalMilliseconds);
        page.PageError += (_, error) => _faults.Enqueue(error);
        page.Request += (_, request) => Requests.Enqueue(request.Url);
        page.Console += (_, message) =>
        {
            if (message.Type == "error" && !message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal))
                _faults.Enqueue(message.Text);
        };
    }

    public ControlledYard Yard { get; }

    public IPage Page { get; }

    public ConcurrentQueue<string> Requests { get; } = [];

    public static async Task<Tab> Open(Chromium chromium, Func<Task<ControlledYard>>? yard = null)
    {
        Skip.If(chromium.Browser is null, "Chromium is not on the PATH.");
        Assertions.SetDefaultExpectTimeout((float)Eventually.Patience.TotalMilliseconds);
        var context = await chromium.Browser.NewContextAsync(new() { ViewportSize = new() { Width = 1440, Height = 900 }, TimezoneId = "UTC" });
        return new Tab(await (yard?.Invoke() ?? ControlledYard.Open()), await context.NewPageAsync());
    }

    public static Task<Tab> Open(Chromium chromium, bool oddEven) =>
        Open(chromium, oddEven ? ControlledYard.OpenOddEven : null);

    public Task Visit(string fragment = "") => Page.GotoAsync(Yard.Url + fragment);

    public ILocator Region(string name) => Page.GetByRole(AriaRole.Region, new() { Name = name, Exact = true });

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    public ILocator Figure(string name) => Page.Locator(".figure", new() { HasText = name }).Locator("strong");

    public Task Shows(string text) => Assertions.Expect(Page.Locator("#page")).ToContainTextAsync(text);

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        await Yard.DisposeAsync();
        Assert.Empty(_faults);
        Assert.All(Requests, url => Assert.StartsWith(Yard.Url.ToString(), url));
    }
}
