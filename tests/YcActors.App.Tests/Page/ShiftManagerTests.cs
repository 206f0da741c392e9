using System.Text.Json.Nodes;
using Microsoft.Playwright;
using YcActors.App.Tests.Controls;
using YcActors.App.Tests.Harness;
using YcActors.App.Tests.Stacks;
using static Microsoft.Playwright.Assertions;

namespace YcActors.App.Tests.Page;

/// <summary>The control room of terminals with odd and even bays. The clock stands at 09:00.</summary>
[Collection(nameof(Chromium))]
[Trait("Runs", "long")]
public sealed class ShiftManagerTests(Chromium chromium)
{
    [SkippableFact]
    public async Task Places_are_typed_and_shown_as_bays_and_a_container_is_found_in_any_case()
    {
        await using var tab = await Tab.Open(chromium, StackedYard.Open);
        await tab.Visit("#crane=YC2");
        var bay = tab.Page.GetByRole(AriaRole.Spinbutton, new() { Name = "Bay" });
        await bay.FillAsync("25");
        await tab.Button("YC2 is here").ClickAsync();
        await tab.Shows("YC2 is at 3B25.");
        Assert.Equal(13, (int?)(await tab.Yard.Client.Crane("YC2"))["position"]!["slot"]);

        await tab.Page.Locator("#search").FillAsync("long");
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(bay).ToHaveValueAsync("8");
        await bay.FillAsync("13");
        await tab.Button("It is here").ClickAsync();
        await tab.Shows("LONG is 40 feet long, so it stands in an even bay.");
        await bay.FillAsync("14");
        await tab.Button("It is here").ClickAsync();
        await tab.Shows("LONG is at Y-PORT-3A14D.1.");

        await tab.Yard.Pick("LONG");
        await tab.Visit("#crane=YC1");
        await tab.Shows("Serve pick at 3A14");
        await Expect(tab.Region("Crane YC1").Locator("tbody")).ToContainTextAsync("3A14");
    }

    [SkippableFact]
    public async Task A_pin_on_a_buried_box_is_explained_and_a_break_is_set_for_the_day_that_was_meant()
    {
        await using var tab = await Tab.Open(chromium, StackedYard.Open);
        await tab.Yard.Pick("MID");
        await tab.Visit("#crane=YC1");
        await tab.Button("Pin pick").ClickAsync();
        await tab.Shows("It digs out the box of pick, which an operator pinned.");

        await tab.Visit("#crane=YC2");
        await Expect(tab.Region("Crane YC2")).ToBeVisibleAsync();
        await AddBreak(tab, "08:45");
        await tab.Shows("On a break until 09:15.");
        await AddBreak(tab, "08:00");
        await tab.Shows("A break from 08:00 is already over. Add one for Mar 3 08:00?");
        await tab.Page.Keyboard.PressAsync("Escape");
        await Expect(tab.Region("Crane YC2").Locator("header .badge")).ToHaveTextAsync("On a break");
        Assert.Single((await tab.Yard.Client.Crane("YC2"))["breaks"]!.AsArray());

        await tab.Page.Locator(".yard").ClickAsync(new() { Position = new() { X = 5, Y = 5 } });
        await tab.Page.Keyboard.PressAsync("Escape");
        await Expect(tab.Region("Crane YC2")).ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task Cranes_read_as_what_they_are_and_trucks_say_why_they_wait_ahead_of_jobs_that_are_not_due()
    {
        await using var tab = await Tab.Open(chromium);
        var (yard, client) = (tab.Yard, tab.Yard.Client);
        await yard.Do("POST /v1/cranes/YC1/stop");
        await client.Statuses(new JsonArray([.. Enumerable.Range(0, 42).Select(job => YardClient.Event(
            "job.announced", new { jobId = $"A-{job}", block = "A1", slot = 5, arrival = SetClock.At(1200) }))]));
        await yard.Arrive("truck", "B1", 2);
        await client.ToldToServe("YC2", "truck");
        await tab.Visit();
        var (first, states) = (tab.Region("Blocked and waiting").Locator("li").First, tab.Page.Locator("td .badge"));
        await Expect(first).ToContainTextAsync("Crane 'YC2' is on its way");

        yard.Clock.Advance(TimeSpan.FromMinutes(10));
        await Expect(first).ToContainTextAsync("Crane 'YC2' shows no sign of following its instruction");
        await Expect(states).ToHaveTextAsync(["Stopped", "Silent", "Idle"]);
        Assert.Equal("local", (string?)(await client.Crane("YC1"))["stoppedBy"]);
        Assert.Null((await client.Job("truck"))["deferred"]);

        await client.Send("crane.moved", new { craneId = "YC2", block = "B1", slot = 72 });
        await Expect(states.Last).ToHaveTextAsync("Held");

        await tab.Visit("#crane=YC1");
        await tab.Region("Crane YC1").GetByText("Parked off the rails").ClickAsync();
        await tab.Button("It is parked").ClickAsync();
        await tab.Shows("Place: off the rails");
        await tab.Button("Resume").ClickAsync();
        await tab.Shows("YC1 is no longer stopped, but is still parked.");
        await Expect(states.First).ToHaveTextAsync("Parked");
    }

    [SkippableTheory]
    [InlineData(1)]
    [InlineData(13)]
    public async Task Thirteen_cranes_and_the_map_show_on_a_laptop_and_a_phone_has_a_map_and_the_alerts(int rows)
    {
        var terminal = JsonNode.Parse("""{"positions":{"pattern":"{block}{bay:3}{stack}{tier}","bays":"odd-even"}}""")!;
        terminal["rows"] = Each(rows, row => $$"""{"id":"R{{row}}","blocks":[{"id":"{{row}}A","slots":72}]}""");
        terminal["cranes"] = Each(13, n => $$"""{"id":"RTG{{n}}","block":"{{n % rows}}A","slot":{{(5 * n) + 1}}}""");
        await using var tab = await Tab.Open(chromium, () => ControlledYard.Open(terminal: terminal.ToJsonString()));
        await tab.Yard.Do("POST /v1/cranes/RTG0/stop");
        await tab.Yard.Arrive("J", "0A", 1);

        await tab.Page.SetViewportSizeAsync(1280, 800);
        await tab.Visit("#job=J");
        foreach (var part in (ILocator[])[tab.Region("Cranes").Locator("tbody"), tab.Region("Alerts"), Map(tab)])
            await Expect(part).ToBeInViewportAsync(new() { Ratio = 0.99f });
        Assert.InRange((await Map(tab).BoundingBoxAsync())!.Height, 180, 800);

        await tab.Page.SetViewportSizeAsync(390, 844);
        await tab.Region("Zones").ScrollIntoViewIfNeededAsync();
        await Expect(tab.Page.Locator(".alerts-strip strong")).ToBeInViewportAsync();
        Assert.InRange((await Map(tab).BoundingBoxAsync())!.Height, 180, 844);
        Assert.Equal(390, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    private static ILocator Map(Tab tab) => tab.Page.Locator(".yard");

    private static JsonArray Each(int count, Func<int, string> json) =>
        [.. Enumerable.Range(0, count).Select(at => JsonNode.Parse(json(at)))];

    private static async Task AddBreak(Tab tab, string from)
    {
        await tab.Page.GetByLabel("From").FillAsync(from);
        await tab.Button("Add a break").ClickAsync();
    }
}
