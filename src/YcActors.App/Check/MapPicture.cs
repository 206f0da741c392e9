using YcActors.Formats;
using YcActors.Formats.Text;
using YcActors.Simulation.Reports;
using YcActors.Yard.Layout;
using YcActors.Yard.Roads;
using static YcActors.Simulation.Reports.Markup;

namespace YcActors.App.Check;

/// <summary>The map as SVG with north up, framed on the gates, the blocks and the drives between them.</summary>
internal sealed class MapPicture
{
    private const double Side = 1100;
    private const double Margin = 70;
    private const double ArrowEvery = 60;

    private const string Style = """
        text { font: 13px sans-serif; fill: #1c2430; paint-order: stroke; stroke: #fff; stroke-width: 3px }
        path, polyline { fill: none; stroke-linecap: round; stroke-linejoin: round }
        .road { stroke: #8a94a3; stroke-width: 2 } .raised { stroke-dasharray: 5 5 }
        .arrow { stroke: #4a5463; stroke-width: 1.5 }
        .block { stroke: #e9b44c; stroke-width: 14; stroke-linecap: butt; opacity: .6 }
        .drive { stroke: #1769c4; stroke-width: 3 } .straight { stroke: #c62828; stroke-dasharray: 2 6 }
        .gate { fill: #1b7f4d } .barrier { fill: #1c2430 }
        .warning { fill: none; stroke: #c62828; stroke-width: 2.5 }
        """;

    private readonly Terminal _terminal;
    private readonly RoadMap _map;
    private readonly List<BlockLane> _blocks;
    private readonly List<(RoadPath Path, bool ByRoad)> _drives;
    private readonly Point _northWest;
    private readonly Point _size;
    private readonly double _scale;

    public MapPicture(Terminal terminal, RoadMap map, List<BlockLane> blocks)
    {
        (_terminal, _map, _blocks) = (terminal, map, blocks);
        var gates = terminal.GatesOnMap.Select(gate => map.Gate(gate.Id)!.Point).ToList();
        _drives =
        [
            .. from gate in gates
               from block in _blocks
               select (map.RouteTo(gate, block.First), map.DriveTo(gate, block.First).ByRoad),
        ];

        Point[] shown =
        [
            .. gates,
            .. _blocks.SelectMany(block => new[] { block.First.Point, block.Last.Point }),
            .. _drives.SelectMany(drive => drive.Path.Points),
        ];
        if (shown.Length == 0)
            throw new BadInputException("There is no map to draw. Give the rows a \"start\" in the terminal file.");

        _northWest = new Point(shown.Min(point => point.East), shown.Max(point => point.North));
        var span = new Point(shown.Max(point => point.East), shown.Min(point => point.North)) - _northWest;
        _scale = Side / Math.Max(100, Math.Max(span.East, -span.North));
        _size = new Point(Math.Max(Side * 0.7, span.East * _scale), -span.North * _scale) + new Point(2, 3) * Margin;
    }

    public Markup Draw(IReadOnlyList<MapWarning> warnings) => Html($"""
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_size.East} {_size.North}" role="img">
        <title>{Printable.Of(_terminal.Name)}</title>
        <style>{Trusted(Style)}</style>
        <rect width="100%" height="100%" fill="#fff"/>
        {_blocks.Select(block => Line("block", [block.First.Point, block.Last.Point]))}
        {_map.Graph.Edges.Select(edge => edge.Line).Where(IsInView).Select(Road)}
        {_drives.Select(drive => Line(drive.ByRoad ? "drive" : "drive straight", drive.Path.Points))}
        {_terminal.Roads.Where(road => road.OneWay).SelectMany(Arrows)}
        {_terminal.Barriers.Select(barrier => Mark("barrier", _map.Projection.ToMetres(barrier), 4, ""))}
        {_blocks.Select(block => Label((block.First.Point + block.Last.Point) * 0.5, block.Block))}
        {_terminal.GatesOnMap.Select(gate => Mark("gate", _map.Gate(gate.Id)!.Point, 7, $"Gate {gate.Id}"))}
        {warnings.Select((warning, index) => warning.At is { } at ? Mark("warning", at, 11, $"{index + 1}") : None)}
        {Legend()}
        </svg>

        """);

    private Markup Legend()
    {
        var metres = Math.Pow(10, Math.Floor(Math.Log10(300 / _scale)));
        return Html($"""
            <rect y="{_size.North - Margin}" width="100%" height="{Margin}" fill="#fff"/>
            <g transform="translate(20 {_size.North - 42})">
            <path class="arrow" d="M0 -9v5h{metres * _scale}v-5"/>
            <text x="{(metres * _scale) + 8}">{metres} m. North is up.</text>
            <text y="24">Grey: roads, dashed on bridges and in tunnels. Blue: drives to each block, dotted red
            where no road leads. Rings: warnings.</text></g>
            """);
    }

    private Markup Road(Segment line) => Line(line.Level == 0 ? "road" : "road raised", [line.From, line.To]);

    private IEnumerable<Markup> Arrows(Road road)
    {
        var path = new RoadPath(road.Points.Select(_map.Projection.ToMetres));
        var count = (int)Math.Clamp(path.Metres * _scale / ArrowEvery, 1, 100);
        foreach (var metres in Enumerable.Range(0, count).Select(index => (index + 0.5) * path.Metres / count))
        {
            var step = new Segment(path.At(metres), path.At(metres + 0.1), OneWay: true);
            if (step.Metres == 0 || !IsInView(step))
                continue;
            var ahead = (step.To - step.From) * (6 / _scale / step.Metres);
            var aside = new Point(ahead.North, -ahead.East) * 0.8;
            yield return Line("arrow", [step.From - ahead + aside, step.From, step.From - ahead - aside]);
        }
    }

    private Markup Line(string kind, IEnumerable<Point> points) => Html(
        $"""<polyline class="{kind}" points="{points.Select(InView).Select(at => Html($"{at.X},{at.Y} "))}"/>""");

    private Markup Mark(string kind, Point point, int radius, string text)
    {
        var (x, y) = InView(point);
        return Html($"""<circle class="{kind}" cx="{x}" cy="{y}" r="{radius}"/>{Label(point, text, radius + 5)}""");
    }

    private Markup Label(Point point, string text, int above = 9)
    {
        var (x, y) = InView(point);
        return Html($"""<text x="{x}" y="{y - above}" text-anchor="middle">{Printable.Of(text)}</text>""");
    }

    private (double X, double Y) InView(Point point) =>
        (Margin + ((point.East - _northWest.East) * _scale), Margin + ((_northWest.North - point.North) * _scale));

    private bool IsInView(Segment line)
    {
        var (from, to) = (InView(line.From), InView(line.To));
        return Math.Max(from.X, to.X) > 0 && Math.Min(from.X, to.X) < _size.East
            && Math.Max(from.Y, to.Y) > 0 && Math.Min(from.Y, to.Y) < _size.North;
    }
}
