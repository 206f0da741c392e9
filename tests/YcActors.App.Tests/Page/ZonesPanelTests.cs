using YcActors.App.Tests.Controls;
using YcActors.App.Tests.Zones;
using static Microsoft.Playwright.Assertions;

namespace YcActors.App.Tests.Page;

[Collection(nameof(Chromium))]
[Trait("Runs", "long")]
public sealed class ZonesPanelTests(Chromium chromium)
{
    [SkippableFact]
    public async Task An_accepted_transfer_reaches_the_cab_and_the_driver_reports_leaving()
    {
        await using var tab = await Tab.Open(chromium, () => ControlledYard.Open(terminal: TwoRows.Terminal()));
        var crane = await Propose(tab);

        await tab.Button("Accept").ClickAsync();
        await tab.Shows($"{crane} to row B: accepted by local");

        await tab.Visit($"#driver={crane}");
        await Expect(tab.Region("Next move")).ToContainTextAsync("Change to Row B");
        await tab.Button("I have left the row").ClickAsync();
        await tab.Yard.Client.CraneOnce(crane, seen => (string?)seen["row"] == "B");
        await tab.Visit($"#crane={crane}");
        await Expect(tab.Region("Cranes")).ToContainTextAsync("to row B");
    }

    [SkippableFact]
    public async Task A_declined_transfer_is_no_longer_offered()
    {
        await using var tab = await Tab.Open(chromium, () => ControlledYard.Open(terminal: TwoRows.Terminal()));
        var crane = await Propose(tab);

        await tab.Button("Decline").ClickAsync();

        await tab.Shows($"{crane} to row B: declined by local");
        await Expect(tab.Page.Locator(".proposal", new() { HasText = crane })).ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task The_outlook_shows_a_rush_with_the_planners_moves_and_without_them()
    {
        await using var tab = await Tab.Open(chromium, () => ControlledYard.Open(terminal: TwoRows.Terminal()));
        await tab.Yard.Client.Rush("B1", jobs: 30, fromSeconds: 900);

        await tab.Visit("#outlook");

        await Expect(tab.Page.Locator(".outlook tr", new() { HasText = "30 jobs" })).ToContainTextAsync("No moves: ");
    }

    private static async Task<string> Propose(Tab tab)
    {
        await Eventually.Until(() => tab.Yard.Client.Get("/v1/zones"), zones => zones["planner"] is not null);
        await tab.Yard.Client.Rush("B1", jobs: 20, fromSeconds: 900);
        await tab.Visit();
        await tab.Button("Replan now").ClickAsync();
        await tab.Shows("Asked for by local.");
        await tab.Shows("from row A to row B? Predicted saving:");
        return await tab.Page.Locator(".proposal a").InnerTextAsync();
    }
}
