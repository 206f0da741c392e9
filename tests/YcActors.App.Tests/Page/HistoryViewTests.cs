using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace YcActors.App.Tests.Page;

[Trait("Runs", "long")]
[Collection(nameof(Chromium))]
public sealed class HistoryViewTests(Chromium chromium)
{
    [SkippableFact]
    public async Task A_manager_sees_the_waits_follows_a_lift_to_its_story_and_saves_the_list()
    {
        await using var tab = await Tab.Open(chromium);
        await tab.Yard.Arrive("<J>", "A1", 9, waited: 300);
        await tab.Yard.Client.Send("lift.started", new { craneId = "YC1", jobId = "<J>" }, SetClock.At(-100));
        await tab.Yard.Client.Send("lift.completed", new { craneId = "YC1", jobId = "<J>" });

        await tab.Visit();
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "History" }).ClickAsync();
        foreach (var (by, name) in new[] { ("hour", "09:00"), ("crane", "YC1"), ("block", "A1") })
            await Expect(tab.Region($"Waits by {by}")).ToContainTextAsync($"{name}3 min 20 s");

        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "<J>" }).ClickAsync();
        await Expect(tab.Region("The story of <J>")).ToContainTextAsync("08:58:20YC1 began the lift after 3 min 20 s");

        var saved = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("Save as a job list").ClickAsync());
        Assert.StartsWith("<J>,2026-03-02T08:55:00Z,A1,9,", (await File.ReadAllLinesAsync(await saved.PathAsync()))[1]);
    }
}
