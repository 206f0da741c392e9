using Microsoft.Playwright;
using YcActors.App.Tests.Stacks;
using static Microsoft.Playwright.Assertions;

namespace YcActors.App.Tests.Page;

[Collection(nameof(Chromium))]
[Trait("Runs", "long")]
public sealed class StacksPageTests(Chromium chromium)
{
    [SkippableFact]
    public async Task A_driver_sees_the_bay_and_names_another_stack_and_the_room_then_finds_the_box_there()
    {
        await using var tab = await Tab.Open(chromium, StackedYard.Open);
        await tab.Yard.Pick("MID");
        await tab.Visit("#driver=YC1");

        await Expect(tab.Region("Next move")).ToContainTextAsync("Shift from Y-PORT-3A07A.3");
        await Expect(tab.Page.Locator(".bay .lifted text")).ToHaveTextAsync("TOP");
        await Expect(tab.Page.Locator(".bay")).ToHaveAccessibleNameAsync(
            "The bay from the side, with 6 containers. TOP is in stack A, tier 3, under 0 more. "
            + "It goes to stack C, tier 2");
        await tab.Button("Start").ClickAsync();
        await tab.Button("B").ClickAsync();
        await tab.Button("Yes, done").ClickAsync();
        await Expect(tab.Region("Next move")).ToContainTextAsync("Pick from Y-PORT-3A07A.2");

        await tab.Visit("#");
        await Expect(tab.Page.Locator(".yard .filled")).ToHaveCountAsync(1);
        await tab.Page.GetByRole(AriaRole.Combobox).FillAsync("TOP");
        await tab.Page.Keyboard.PressAsync("Enter");
        await Expect(tab.Region("Container TOP")).ToContainTextAsync("Y-PORT-3A07B.2");
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "6 of 16 places" }).ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Link, new() { Name = "3A09: 1 container of 16" })).ToBeVisibleAsync();
    }
}
