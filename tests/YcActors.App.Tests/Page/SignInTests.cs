using Microsoft.Playwright;
using YcActors.App.Tests.Controls;
using static Microsoft.Playwright.Assertions;

namespace YcActors.App.Tests.Page;

[Collection(nameof(Chromium))]
[Trait("Runs", "long")]
public sealed class SignInTests(Chromium chromium)
{
    [SkippableFact]
    public async Task Each_key_gets_the_view_and_the_controls_of_its_role()
    {
        await using var tab = await Tab.Open(chromium, () => ControlledYard.Open(keys: true));
        await tab.Yard.Arrive("job", "A1", 3);
        await tab.Visit("#crane=YC1");

        await SignIn(tab, "not-a-key");
        await tab.Shows("The dispatcher does not know this key.");

        await SignIn(tab, ControlledYard.ViewerKey);
        await tab.Shows("Serve job at A1/3");
        await Expect(tab.Button("Stop")).ToHaveCountAsync(0);
        await tab.Button("Sign out").ClickAsync();

        await SignIn(tab, ControlledYard.FeedKey);
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "YC1" }).ClickAsync();
        await tab.Button("Start").ClickAsync();
        await tab.Shows("Lifting at A1/3");
        await tab.Button("Sign out").ClickAsync();

        // The address still names YC1.
        await SignIn(tab, ControlledYard.KeyOfYC2);
        await Expect(tab.Page.Locator("h1")).ToHaveTextAsync("YC2");
        await tab.Shows("Nothing to lift yet");
        await Expect(tab.Page.GetByRole(AriaRole.Link)).ToHaveCountAsync(0);
        await tab.Button("Sign out").ClickAsync();

        await SignIn(tab, ControlledYard.OperatorKey);
        await tab.Shows("night-shift (operator)");
        await tab.Visit("#crane=YC1");
        await tab.Page.ReloadAsync();
        await tab.Button("Stop").ClickAsync();
        await tab.Button("Stop crane").ClickAsync();
        await tab.Button("Resume").ClickAsync();
        await tab.Button("Close").ClickAsync();
        await Expect(tab.Region("Who did what").Locator("li > span")).ToHaveTextAsync(["night-shift resumed crane 'YC1'", "night-shift stopped crane 'YC1'"]);
        Assert.DoesNotContain(tab.Requests, url => url.Contains("0123456789", StringComparison.Ordinal));
    }

    private static async Task SignIn(Tab tab, string key)
    {
        await tab.Field("Key").FillAsync(key);
        await tab.Button("Sign in").ClickAsync();
    }
}
