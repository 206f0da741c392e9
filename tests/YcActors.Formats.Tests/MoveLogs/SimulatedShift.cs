namespace YcActors.Formats.Tests.MoveLogs;

/// <summary>
/// A terminal whose true figures are known, and the log that its work leaves. Each crane has one row, or two between
/// which it changes. It serves vehicles as they come, lifts at an uneven pace, and now and then takes a break.
/// </summary>
internal sealed record SimulatedShift
{
    private const double SlotMetres = 6.5, GapMetres = 30;

    public static DateTime Begin { get; } = new(2026, 3, 14, 6, 0, 0);

    public int Seed { get; init; }

    public double Hours { get; init; } = 12;

    public int Cranes { get; init; } = 6;

    public int Rows { get; init; } = 8;

    public int BlocksInARow { get; init; } = 4;

    public int Slots { get; init; } = 20;

    public double VehiclesPerCraneHour { get; init; } = 12;

    public double PickSeconds { get; init; } = 130;

    public double DropSeconds { get; init; } = 100;

    public double ShiftSeconds { get; init; } = 80;

    public double StartSeconds { get; init; } = 20;

    public double SpeedKmh { get; init; } = 6;

    public double RowChangeSeconds { get; init; } = 600;

    public double DriveSeconds { get; init; } = 240;

    public bool HasOddEvenBays { get; init; } = true;

    /// <summary>From a row and a place along it, both from 0.</summary>
    public Func<int, int, string> BlockName { get; init; } =
        (row, place) => $"{place + 1}{(row < 26 ? "" : (char)('A' + (row / 26) - 1))}{(char)('A' + (row % 26))}";

    /// <summary>From a block, a bay, a stack and a tier.</summary>
    public Func<string, int, int, int, string> Position { get; init; } =
        (block, bay, stack, tier) => $"Y-PORT-{block}{bay:00}{(char)('A' + stack - 1)}.{tier}";

    public IEnumerable<string[]> TrueRows => Enumerable.Range(0, Rows)
        .Select(row => Enumerable.Range(0, BlocksInARow).Select(place => BlockName(row, place)).ToArray());

    private string Depot => Position("MT", 2, 1, 1);

    public List<LoggedMove> Moves() => [.. Enumerable.Range(0, Cranes)
        .SelectMany(crane => new Crane(this, crane).Work())
        .Concat(ReachStacker())
        .Select((move, index) => move with { Container = $"EXAU{index:0000000}" })];

    private IEnumerable<LoggedMove> ReachStacker() => Enumerable.Range(1, (int)(Hours * 4)).Select(move =>
        new LoggedMove("Receival", Begin.AddMinutes(move * 14), null, "", "", "RS01", $"T-EMPTY{move}-TIP", Depot));

    private sealed class Crane(SimulatedShift shift, int number)
    {
        private readonly Random _random = new((shift.Seed * 1000) + number);
        private readonly string _name = $"RTG{number + 1:00}";
        private (int Row, int Block, int Slot) _at = (number, 0, 1);
        private double _free, _nextRowChange = 3600;

        private double Metres => (_at.Block * ((shift.Slots * SlotMetres) + GapMetres)) + ((_at.Slot - 1) * SlotMetres);

        public IEnumerable<LoggedMove> Work()
        {
            for (var arrival = Pause(); arrival < shift.Hours * 3600; arrival += Pause())
            {
                var way = MoveOn(arrival);
                _free = Math.Max(arrival, _free + way) + (_random.Next(100) == 0 ? 900 : 0);
                foreach (var move in Serve(arrival))
                    yield return move;
            }
        }

        private static DateTime At(double seconds) => Begin.AddSeconds(Math.Round(seconds));

        private double Pause() => -Math.Log(1 - _random.NextDouble()) * 3600 / shift.VehiclesPerCraneHour;

        // Log-normal, with this mean and a fifth of it as its deviation.
        private double About(double mean) => mean * Math.Exp(-0.02
            + (0.2 * Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * Math.Cos(Math.Tau * _random.NextDouble())));

        // Slots are used in pairs: for one long box, or for two short ones.
        private bool IsLong(int slot) => (((slot + 1) / 2) + _at.Block) % 3 != 0;

        private double MoveOn(double arrival)
        {
            var (from, seconds, chance) = (Metres, 0.0, _random.NextDouble());
            if (number + shift.Cranes < shift.Rows && arrival > _nextRowChange)
            {
                _at.Row = _at.Row == number ? number + shift.Cranes : number;
                (from, seconds, _nextRowChange) = (0, About(shift.RowChangeSeconds), arrival + About(5400));
            }

            _at.Block = chance < 0.3 ? _random.Next(shift.BlocksInARow) : _at.Block;
            _at.Slot = chance < 0.55 ? _random.Next(1, shift.Slots + 1) : _at.Slot;
            _at.Slot -= shift.HasOddEvenBays && IsLong(_at.Slot) && int.IsEvenInteger(_at.Slot) ? 1 : 0;
            var metres = Math.Abs(Metres - from);
            return seconds + (metres == 0 ? 0 : shift.StartSeconds + (metres * 3.6 / shift.SpeedKmh));
        }

        private IEnumerable<LoggedMove> Serve(double arrival)
        {
            var isLong = IsLong(_at.Slot);
            var bay = shift.HasOddEvenBays ? (2 * _at.Slot) - (isLong ? 0 : 1) : _at.Slot;
            var (stack, tier, chance) = (_random.Next(1, 7), _random.Next(1, 5), _random.NextDouble());
            var (tractor, truck) = ($"TT{_random.Next(1, 41):00}", $"T-TRUCK{_random.Next(10_000):0000}-TIP");
            var (here, ship, iso) = (Place(stack, tier), "V-SHIP01-140282", isLong ? "45G1" : "22G1");
            if (chance > 0.85)
            {
                var (begun, above, aside) = (At(_free), Place(stack, tier + 1), Place((stack % 6) + 1, tier));
                _free += About(shift.ShiftSeconds);
                yield return new("Yard Shift", At(_free), begun, _name, _name, _name, above, aside) { Iso = iso };
            }

            var (start, drive) = (At(_free), About(shift.DriveSeconds));
            _free += About(chance < 0.5 ? shift.DropSeconds : shift.PickSeconds);
            LoggedMove move = chance switch
            {
                < 0.38 => new("Discharge", At(_free), At(arrival - drive), "QC01", tractor, _name, ship, here),
                < 0.5 => new("Receival", At(_free), null, "", "", _name, truck, here),
                < 0.75 => new("Load", At(_free + drive + 120), At(_free), _name, tractor, "QC02", here, ship),
                _ => new("Delivery", At(_free), start, _name, "", "", here, truck),
            };
            yield return move with { Iso = iso, TrueArrival = At(arrival) };

            string Place(int across, int height) =>
                shift.Position(shift.BlockName(_at.Row, _at.Block), bay, across, height);
        }
    }
}
