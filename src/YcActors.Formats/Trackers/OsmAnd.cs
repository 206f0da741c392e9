using YcActors.Yard.Vehicles;

namespace YcActors.Formats.Trackers;

/// <summary>The OsmAnd protocol, as the OsmAnd and Traccar Client apps send it. A message without a position gives null.</summary>
internal static class OsmAnd
{
    public static LocateVehicle? ReadQuery(Func<string, string?> parameter, DateTimeOffset received)
    {
        var vehicle = Field("id").Or(Field("deviceid")).Id;
        var (lat, lon) = Field("location") is { IsAbsent: false } location ? Halves(location) : (Field("lat"), Field("lon"));
        if (lat.IsAbsent && lon.IsAbsent)
            return null;

        var time = Field("timestamp") is { IsAbsent: false } timestamp ? timestamp.Time() : received;
        return new LocateVehicle(vehicle, new Fix(time, TrackerField.Point(lat, lon), Field("speed").Measure(KmhPer(Field("speedUnit"))))
        {
            Void = Field("valid").IsFalse(),

            // The OsmAnd app sends metres as hdop. A true HDOP is a factor on a few metres, so the fix is no better.
            AccuracyMetres = Field("accuracy").Measure() ?? Field("hdop").MeasureIfAny(),
        });

        TrackerField Field(string name) => new(name, parameter(name));
    }

    public static LocateVehicle? ReadJson(string text) => TrackerJson.Read(text, json =>
    {
        var (vehicle, time) = (json["device_id"].Id, json["location.timestamp"].Time());
        var (lat, lon) = (json["location.coords.latitude"], json["location.coords.longitude"]);
        if (lat.IsAbsent && lon.IsAbsent)
            return null;

        // When the phone comes to rest it says so once, with no speed or with the last one that it measured.
        var speed = json["location.coords.speed"].Measure(Kmh.PerMetreASecond);
        var rests = json["location.is_moving"].IsFalse()
            && (speed is null || json["location.event"].Value == "motionchange");
        return new LocateVehicle(vehicle, new Fix(time, TrackerField.Point(lat, lon), rests ? 0 : speed)
        {
            AccuracyMetres = json["location.coords.accuracy"].Measure(),
        });
    });

    private static (TrackerField Lat, TrackerField Lon) Halves(TrackerField location) =>
        location.Text.Split(',') is [var lat, var lon] ? (location with { Value = lat }, location with { Value = lon }) : throw location.Wrong("LAT,LON");

    private static double KmhPer(TrackerField unit) => unit.Value switch
    {
        _ when unit.IsAbsent => Kmh.PerKnot,
        "kn" => Kmh.PerKnot,
        "mps" => Kmh.PerMetreASecond,
        "mph" => Kmh.PerMileAnHour,
        "kmh" => 1,
        _ => throw unit.Wrong("kn, mps, mph or kmh"),
    };
}
