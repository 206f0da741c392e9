using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace YcActors.App.Tests.Page;

[Collection(nameof(Chromium))]
[Trait("Runs", "long")]
public sealed class AccessibilityTests(Chromium chromium)
{
    [SkippableTheory]
    [InlineData(ColorScheme.Light, 1440, 900)]
    [InlineData(ColorScheme.Dark, 768, 1024)]
    public async Task Every_view_fits_the_screen_and_passes_axes_checks_of_contrast_names_and_roles(ColorScheme scheme, int width, int height)
    {
        await using var tab = await Tab.Open(chromium);
        await tab.Page.EmulateMediaAsync(new() { ColorScheme = scheme, ReducedMotion = ReducedMotion.Reduce });
        await tab.Page.SetViewportSizeAsync(width, height);
        await tab.Yard.FarThenNear();
        await tab.Yard.Arrive("end", "B1", 72, waited: 700);
        await tab.Yard.Do("POST /v1/cranes/YC3/stop");

        (string, string)[] views =
        [
            ("#", "end at B1/72: crane"), ("#crane=YC1", "Why near is next"), ("#job=end", "Not in a plan"),
            ("#driver=YC1", "Next lift at"), ("#history=", "Crane 'YC3' stopped"),
        ];
        foreach (var (view, text) in views)
        {
            await tab.Visit(view);
            await tab.Shows(text);
            await Expect(tab.Page.Locator("html")).ToHaveCSSAsync("color-scheme", scheme == ColorScheme.Dark ? "dark" : "light");
            Assert.Equal(width, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            Assert.Equal("", string.Join('\n', (await tab.Page.RunAxe()).Violations.Select(found => $"{view}: {found.Help}: {found.Nodes[0].Html}")));
        }
    }
}
