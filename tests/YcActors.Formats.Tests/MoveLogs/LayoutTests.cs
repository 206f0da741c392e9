using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.MoveLogs;

/// <summary>The places, blocks and rows that are found in simulated logs, against the yard that made them.</summary>
public class LayoutTests
{
    private static readonly SimulatedShift Small = new() { Cranes = 3, Rows = 3, Hours = 6 };

    [Theory]
    [InlineData("Y-PORT-{block}{bay:2}{stack}.{tier}", "{1}{0}")]
    [InlineData("Y-PORT-{block}{bay:2}{stack:2}.{tier}", "{1}{0}")]
    [InlineData("Y-PORT-{block}{bay:3}{stack:2}.{tier}", "{1}{0}")]
    [InlineData("Y-PORT-{block}{bay:2}{stack:2}{tier}", "{0}{1:00}")]
    [InlineData("Y-PORT-{block}{bay:2}{stack}{tier}", "{0}{1}")]
    [InlineData("Y-CT1-{block}.{bay:2}.{stack}.{tier}", "{0}{1}")]
    [InlineData("Y-PORT-{block}{bay:2}{stack}", "{1}{0}")]
    [InlineData("{block}-{bay:3}-{stack:2}-{tier:2}", "{0}{1}")]
    public void The_way_that_places_are_written_is_found(string text, string names)
    {
        var pattern = PositionPattern.Of(text).State!;
        var shift = Small with
        {
            BlockName = (row, place) => string.Format(null, names, (char)('A' + row), place + 1),
            Position = (block, bay, stack, tier) => pattern.Write(new YardPosition(block, bay, stack, tier)),
        };

        var yard = Imports.Of(shift);

        Assert.Equal(text, yard.Terminal.Positions!.Text);
        Assert.Equal(shift.TrueRows, yard.Rows);
    }

    [Fact]
    public void A_pattern_in_another_order_can_be_given()
    {
        var pattern = PositionPattern.Of("{bay:2}/{tier}/{stack}@{block}").State!;
        var shift = Small with { Position = (block, bay, _, tier) => $"{bay:00}/{tier}/C@{block}" };
        var log = MoveExport.Workbook(shift.Moves());

        Assert.Equal(shift.TrueRows, Imports.Of(Imports.Usual with { Positions = pattern }, log).Rows);
        Assert.Contains("--positions", Imports.Refusal(log));
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void Bays_are_told_with_or_without_the_boxes_sizes(bool oddEven, bool withSizes)
    {
        var moves = (Small with { HasOddEvenBays = oddEven, Hours = 12 }).Moves()
            .Select(move => withSizes ? move : move with { Iso = "" });

        var terminal = Imports.Of(MoveExport.Csv(MoveExport.Table(moves))).Terminal;

        Assert.Equal(oddEven ? BayNumbering.OddEven : BayNumbering.Consecutive, terminal.Positions!.Bays);
        Assert.InRange(terminal.Rows[0].Blocks[1].Slots, 18, 20);
        Assert.Equal(new(6, 5), terminal.Rows[0].BaySizes["2A"]);
    }

    [Fact]
    public void Rows_and_their_order_are_found_where_the_names_say_nothing()
    {
        var shift = Small with { Rows = 5, Hours = 60, BlockName = (row, at) => $"K{((row * 4) + at) * 37 % 89:00}" };

        Assert.Equal(shift.TrueRows.OrderBy(row => row[0]), Imports.Of(shift).Rows.OrderBy(row => row[0]));
    }

    [Fact]
    public void Names_that_share_a_letter_do_not_join_rows_that_the_cranes_show_to_be_apart()
    {
        var shift = new SimulatedShift { BlockName = (row, at) => $"{"AB"[row / 4]}{(row % 4 * 4) + at + 1:00}" };

        Assert.Equal(shift.TrueRows, Imports.Of(shift).Rows);
    }

    [Fact]
    public void Bays_may_count_up_towards_the_block_with_the_lower_name()
    {
        var shift = Small with { Hours = 12, BlockName = (row, place) => $"{4 - place}{(char)('A' + row)}" };

        Assert.Equal(shift.TrueRows, Imports.Of(shift).Rows);
    }

    [Fact]
    public void Blocks_that_lie_side_by_side_are_not_made_into_a_row()
    {
        var shift = new SimulatedShift { BlocksInARow = 1, BlockName = (row, _) => $"A{row + 1}" };

        Assert.Equal(shift.TrueRows, Imports.Of(shift).Rows);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_quiet_shift_with_lifts_under_the_wrong_name_keeps_each_letter_in_one_row(int seed)
    {
        var moves = new SimulatedShift { Seed = seed, Cranes = 10, Rows = 12, VehiclesPerCraneHour = 6 }.Moves()
            .Select((move, at) => at % 60 == 0 && move.Kind == "Discharge" ? move with { Putter = "RTG01" } : move);

        var rows = Imports.Of(MoveExport.Csv(MoveExport.Table(moves))).Rows.ToList();

        Assert.Equal(12, rows.Count);
        Assert.All(rows, row => Assert.Equal(row.Select(block => $"{block[0]}{row[0][1]}").Order(), row));
    }

    [Fact]
    public void A_block_that_no_crane_used_still_lies_between_its_neighbours()
    {
        var moves = Small.Moves().Where(move => !(move.From + move.To).Contains("PORT-3B"));

        var row = Imports.Of(MoveExport.Csv(MoveExport.Table(moves))).Terminal.FindRow("B")!;

        Assert.Equal(["1B", "2B", "4B"], row.Blocks.Select(block => block.Id));
        Assert.InRange(row.Blocks[2].GapBeforeMetres, 170, 30 + (20 * 6.5) + 30);
    }
}
