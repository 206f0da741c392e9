using YcActors.Formats.Text;

namespace YcActors.Formats.Tests.Text;

public class DurationsTests
{
    [Theory]
    [InlineData("200ms", 0.2)]
    [InlineData("2.5s", 2.5)]
    [InlineData("10m", 600)]
    [InlineData("1h30m", 5400)]
    [InlineData(" 2 MIN ", 120)]
    [InlineData("90", 90)]
    [InlineData("0", 0)]
    public void A_duration_has_units_or_is_seconds(string text, double seconds) => Assert.Equal(TimeSpan.FromSeconds(seconds), Durations.Parse(text));

    [Theory]
    [InlineData("")]
    [InlineData("-5s")]
    [InlineData("5x")]
    [InlineData("1h30")]
    [InlineData("1,5s")]
    [InlineData("99999999999999999999h")]
    public void Anything_else_is_none(string text) => Assert.Null(Durations.Parse(text));
}
