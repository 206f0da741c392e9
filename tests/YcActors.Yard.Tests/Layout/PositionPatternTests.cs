using YcActors.Yard.Layout;

namespace YcActors.Yard.Tests.Layout;

public sealed class PositionPatternTests
{
    private static readonly PositionPattern Lettered = Pattern(PositionPattern.Example);

    [Theory]
    [InlineData(PositionPattern.Example, "Y-PORT-3A07C.1", "3A", 7, 3, 1)]
    [InlineData(PositionPattern.Example, "Y-PORT-18Y40K.12", "18Y", 40, 11, 12)]
    [InlineData(PositionPattern.Example, "Y-PORT-A107C.1", "A1", 7, 3, 1)]
    [InlineData("Y-PORT-{block}{bay:2}{stack:2}.{tier}", "Y-PORT-1A4608.3", "1A", 46, 8, 3)]
    [InlineData("{block}{bay:3}{stack:2}{tier:1}", "B2046083", "B2", 46, 8, 3)]
    [InlineData("{block}-{bay}-{stack:1}-{tier}", "A-1-105-12-4", "A-1", 105, 12, 4)]
    [InlineData("({bay:2}+{block})", "(07+A1)", "A1", 7, null, null)]
    public void A_position_is_read_and_written_back(
        string pattern, string text, string block, int bay, int? stack, int? tier)
    {
        var position = new YardPosition(block, bay, stack, tier);

        Assert.Equal(position, Pattern(pattern).Parse(text));
        Assert.Equal(text, Pattern(pattern).Write(position));
    }

    [Theory]
    [InlineData("V-SHIP-010282")]
    [InlineData("Y-OTHER-3A07C.1")]
    [InlineData("Y-PORT-3A7C.1")]
    [InlineData("Y-PORT-3A07C.1\n")]
    [InlineData("Y-PORT-3A07C.99999999999")]
    [InlineData("")]
    public void Other_text_is_no_position(string text) => Assert.Null(Lettered.Parse(text));

    [Fact]
    public void The_tier_may_be_left_out_and_case_does_not_matter() =>
        Assert.Equal(new YardPosition("3a", 7, 3), Lettered.Parse("y-port-3a07c"));

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 2)]
    [InlineData(38, 19)]
    [InlineData(39, 20)]
    public void A_long_box_in_an_even_bay_counts_as_in_the_lower_of_its_two_slots(int bay, int slot) =>
        Assert.Equal(new Place("3A", slot), Lettered.PlaceOf(new("3A", bay)));

    [Fact]
    public void A_place_without_its_stack_is_written_as_block_and_bay()
    {
        Assert.Equal("3A07", Lettered.Write(new Place("3A", 4)));
        Assert.Equal("3A08", Lettered.Write(new YardPosition("3A", 8)));
        Assert.Equal("3A/7", Pattern("{block}{stack}{bay}").Write(new Place("3A", 4)));
    }

    [Theory]
    [InlineData("{block}", "both {block} and {bay}")]
    [InlineData("{block}{row}{bay}", "only {block}")]
    [InlineData("{block}{bay:0}", "only {block}")]
    [InlineData("{block}{bay}-{bay}", "twice")]
    [InlineData("{block}-{bay}{tier}", "Give them widths")]
    public void A_faulty_pattern_is_refused_with_the_cause(string pattern, string cause) =>
        Assert.Contains(cause, PositionPattern.Of(pattern).Refusal!.Reason);

    private static PositionPattern Pattern(string text) => PositionPattern.Of(text, BayNumbering.OddEven).State!;
}
