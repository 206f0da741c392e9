using Deque.AxeCore.Playwright;
using YcActors.App.Tests.Connectors;
using YcActors.App.Tests.Controls;
using static Microsoft.Playwright.Assertions;

namespace YcActors.App.Tests.Page;

[Collection(nameof(Chromium))]
[Trait("Runs", "long")]
public sealed class SourcesPanelTests(Chromium chromium)
{
    [SkippableFact]
    public async Task The_shift_manager_sees_which_source_is_down_and_what_another_has_refused()
    {
        using var folder = new TempFolder();
        await using var tab = await Tab.Open(chromium, () => ControlledYard.Open(folder.Sources($$"""
            {"id": "list", "folder": {"path": "inbox"}, "events": [{{SourcedYard.Announcing}}]},
            {"id": "tos", "http": {}, "events": [{{SourcedYard.Announcing}}]}
            """)));
        await tab.Yard.Post("tos", """[{"WI": 1, "Slot": "<b>x</b>"}, {"WI": 2, "Slot": 2}, {"Slot": 3}]""");
        var banner = tab.Page.Locator(".warnings .banner");

        await tab.Visit();
        await Expect(banner).ToContainTextAsync("Source list and 1 more: There is no folder");
        await banner.GetByText("Source list").ClickAsync();

        await Expect(tab.Region("Sources").Locator(".badge")).ToHaveTextAsync(["Not working", "Up to date"]);
        await Expect(tab.Region("Sources").Locator(".problems small"))
            .ToContainTextAsync(["\"<b>x</b>\"", "is missing"]);
        await tab.Shows("1 event accepted, 2 refused");
        Assert.Empty((await tab.Page.RunAxe()).Violations.Select(violation => violation.Id));

        Directory.CreateDirectory(folder.PathOf("inbox"));
        tab.Yard.Clock.Advance(TimeSpan.FromMinutes(16));
        await Expect(banner.Filter(new() { HasText = "Source" })).ToHaveCountAsync(0);
    }
}
