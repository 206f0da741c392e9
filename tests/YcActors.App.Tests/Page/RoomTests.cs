using Microsoft.Playwright;
using YcActors.App.Tests.Controls;
using static Microsoft.Playwright.Assertions;

namespace YcActors.App.Tests.Page;

[Collection(nameof(Chromium))]
[Trait("Runs", "long")]
public sealed class RoomTests(Chromium chromium)
{
    [SkippableFact]
    public async Task A_supervisor_watches_a_plan_change_sees_why_and_overrules_it()
    {
        await using var tab = await Tab.Open(chromium);
        var order = tab.Region("Crane YC1").Locator("tbody a");
        await tab.Yard.Arrive("far", "A1", 31, waited: 10);
        await tab.Visit("#crane=YC1");
        await Expect(order).ToHaveTextAsync(["far"]);

        await tab.Yard.Arrive("near", "A1", 2);
        await Expect(order).ToHaveTextAsync(["near", "far"]);
        await Expect(tab.Page.Locator(".chart .number")).ToHaveTextAsync(["1", "2"]);
        await tab.Shows("Proven optimal");
        await tab.Shows("2 min 54 s or 44% less than first come, first served");
        await tab.Shows("Starting with far instead would cost 2 min 54 s more.");

        await tab.Button("Pin far").ClickAsync();
        await Expect(order).ToHaveTextAsync(["far", "near"]);
        await tab.Shows("An operator pinned it. That costs 2 min 54 s more than starting with near.");
        await tab.Button("Close").ClickAsync();
        await Expect(tab.Region("Who did what")).ToContainTextAsync("local pinned job 'far' as next for crane 'YC1'");
    }

    [SkippableFact]
    public async Task The_figures_and_warnings_follow_the_yard_without_polling()
    {
        await using var tab = await Tab.Open(chromium);
        await tab.Visit();
        await tab.Shows("Nobody has overruled");
        tab.Requests.Clear();

        await tab.Yard.Arrive("long", "A1", 5, waited: 700);
        await tab.Yard.Arrive("end", "B1", 72, waited: 20);
        await tab.Yard.Client.Send("crane.stopped", new { craneId = "YC3" });
        await Expect(tab.Page.Locator(".figure strong")).ToHaveTextAsync(["6 min", "11 min", "2", "1", "1"]);
        await Expect(tab.Page.Locator(".yard .truck.late, .yard .truck.blocked, .yard .crane.stopped")).ToHaveCountAsync(3);
        await tab.Shows("Crane 'YC3' is stopped, and no other crane can get there");

        tab.Yard.Clock.Advance(TimeSpan.FromMinutes(16));
        await tab.Shows("No job has been announced since 09:00");
        Assert.DoesNotContain(tab.Requests, url => url.Contains("/v1/", StringComparison.Ordinal));
    }

    [SkippableFact]
    public async Task A_job_is_found_reweighed_and_cancelled_by_keyboard_alone()
    {
        await using var tab = await Tab.Open(chromium);
        await tab.Yard.Arrive("first", "A1", 5, vehicleId: "HH-T 123");
        await tab.Yard.Arrive("second", "A1", 6, after: "first", containerId: "MSKU1234565");
        await tab.Visit();
        await Expect(tab.Figure("Trucks waiting")).ToHaveTextAsync("2");
        var keys = tab.Page.Keyboard;

        await Search(tab, "hht123", finds: "first");
        await Search(tab, "msku 123", finds: "second");
        await TabTo(tab, tab.Page.GetByRole(AriaRole.Spinbutton));
        await keys.TypeAsync("3\n");
        await tab.Shows("second has the weight 3.");

        await TabTo(tab, tab.Button("Pin as next"));
        await keys.PressAsync("Enter");
        await tab.Shows("Job 'second' must come after job 'first', which is still open");

        await TabTo(tab, tab.Button("Cancel job…"));
        await keys.PressAsync("Enter");
        await Expect(tab.Button("Go back")).ToBeFocusedAsync();
        await TabTo(tab, tab.Button("Cancel job"));
        await keys.PressAsync("Enter");
        await Expect(tab.Region("Job second").Locator(".badge")).ToHaveTextAsync("Cancelled");
    }

    [SkippableFact]
    public async Task The_page_says_when_it_is_disconnected_and_catches_up_after_a_restart()
    {
        await using var tab = await Tab.Open(chromium);
        await tab.Yard.Arrive("before", "A1", 5);
        await tab.Visit();
        await Expect(tab.Figure("Trucks waiting")).ToHaveTextAsync("1");

        await tab.Yard.Stop();
        await tab.Shows("Disconnected");
        await tab.Yard.Start();
        await tab.Yard.Arrive("after", "A1", 6);

        await Expect(tab.Figure("Trucks waiting")).ToHaveTextAsync("2");
        await Expect(tab.Page.GetByText("Disconnected")).ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task Ids_that_look_like_markup_stay_text()
    {
        const string Id = "<img src=x onerror=alert(1)>";
        const string Crane = "</title><b>YC/1&#?";
        await using var tab = await Tab.Open(chromium, () => ControlledYard.Open(terminal: $$"""
            {"name":"{{Id}}","rows":[{"id":"<i>","blocks":[{"id":"<u>","slots":36}]}],"cranes":[{"id":"{{Crane}}","block":"<u>","slot":1}]}
            """));
        var injected = tab.Page.Locator("img[src=x], b, i, u");
        await tab.Yard.Arrive(Id, "<u>", 5, vehicleId: Id, containerId: Id);
        await tab.Visit();

        await Search(tab, "onerror", finds: Id);
        await tab.Button("Pin as next").ClickAsync();
        await tab.Shows($"{Id} is pinned as next for {Crane}.");
        await Expect(injected).ToHaveCountAsync(0);

        await tab.Region("Cranes").GetByRole(AriaRole.Link, new() { Name = Crane }).ClickAsync();
        await tab.Shows($"Why {Id} is next");
        await Expect(injected).ToHaveCountAsync(0);

        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "Cab", Exact = true }).ClickAsync();
        await Expect(tab.Region("Next move")).ToContainTextAsync(Id);
        await Expect(injected).ToHaveCountAsync(0);
    }

    private static async Task Search(Tab tab, string text, string finds)
    {
        await tab.Shows("Live");
        await tab.Page.Keyboard.TypeAsync($"/{text}\n");
        await Expect(tab.Region($"Job {finds}").GetByRole(AriaRole.Heading).First).ToBeFocusedAsync();
    }

    private static async Task TabTo(Tab tab, ILocator target)
    {
        for (var presses = 0; presses < 10 && !await target.EvaluateAsync<bool>("element => element === document.activeElement"); presses++)
            await tab.Page.Keyboard.PressAsync("Tab");
        await Expect(target).ToBeFocusedAsync();
    }
}
