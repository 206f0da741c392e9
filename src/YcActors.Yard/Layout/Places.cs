namespace YcActors.Yard.Layout;

internal static class Places
{
    /// <summary>The row that holds a place, or why there is no such place.</summary>
    public static Decision<Row> Locate(this Terminal terminal, Place place) => terminal.RowOfBlock(place.Block) switch
    {
        null => Refusal.Unknown("block", $"the terminal has no block '{place.Block}'"),
        var row when row.Contains(place) => row,
        var row => Refusal.Invalid(
            "slot",
            $"block '{place.Block}' has {terminal.ExtentOf(row.FindBlock(place.Block)!)}"
                + (terminal.Positions is null ? $", not {place.Slot}" : "")),
    };

    /// <summary>Whether one stop of a truck serves both, as with two short boxes on one trailer.</summary>
    public static bool IsBeside(this Place place, Place other) =>
        place.Block == other.Block && Math.Abs(place.Slot - other.Slot) <= 1;

    /// <summary>Such as "bays 1 to 79".</summary>
    public static string ExtentOf(this Terminal terminal, Block block) =>
        terminal.Positions is { } own ? $"bays 1 to {own.BayOf(block.Slots)}" : $"slots 1 to {block.Slots}";
}
