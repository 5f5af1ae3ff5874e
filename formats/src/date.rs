//! Dates as in ISO 8601, and as days since 1970 in the Gregorian calendar.

use std::ops::Range;

/// The days from 1 March of the year 0 to 1 January 1970.
const EPOCH: i64 = 719_468;
const SECONDS_PER_DAY: f64 = 86_400.0;

/// Reads `2024-02-29` or `2024/02/29`, perhaps with a time such as `13:05`, `13:05:59.2Z` or
/// `13:05+01:00` after a `T` or a space.
pub fn parse(text: &str) -> Option<f64> {
    let (date, time) = text.split_once(['T', ' ']).unwrap_or((text, "00:00"));
    let mut parts = date.split(['-', '/']);
    let mut next = |digits| number(parts.next()?, digits);
    let civil = [next(4..=4)?, next(1..=2)?, next(1..=2)?];
    let days = days_of(civil);
    if parts.next().is_some() || civil_of(days) != civil {
        return None;
    }
    let time = time.trim_end_matches("UTC").trim_end_matches('Z');
    let (clock, zone) = time.split_at(time.find(['+', '-']).unwrap_or(time.len()));
    let offset = match zone.split_at_checked(1) {
        Some((sign, zone)) => {
            let (hours, minutes) = zone.split_at_checked(2)?;
            let minutes = if minutes.is_empty() { "00" } else { minutes.trim_start_matches(':') };
            seconds(&format!("{hours}:{minutes}"))? * if sign == "-" { -1.0 } else { 1.0 }
        }
        None => 0.0,
    };
    Some(days as f64 + (seconds(clock.trim_end())? - offset) / SECONDS_PER_DAY)
}

/// The days that a year such as `2024`, a month such as `2024-02` or a date covers. A date with a
/// time is an instant, and covers none.
pub fn period(text: &str) -> Option<Range<f64>> {
    if let Some(start) = parse(text) {
        return Some(start..start + if text.contains(':') { 0.0 } else { 1.0 });
    }
    let (year, month, months) = match text.split_once(['-', '/']) {
        Some((year, month)) => (year, number(month, 1..=2).filter(|it| (1..=12).contains(it))?, 1),
        None => (text, 1, 12),
    };
    let year = number(year, 4..=4)?;
    Some(days_of([year, month, 1]) as f64..days_of([year, month + months, 1]) as f64)
}

/// The date, and if `with_time` also the hour and minute.
pub fn format(days: f64, with_time: bool) -> String {
    let minutes = ((days * SECONDS_PER_DAY).round() as i64).div_euclid(60);
    let ([year, month, day], minute) =
        (civil_of(minutes.div_euclid(1440)), minutes.rem_euclid(1440));
    let time =
        if with_time { format!(" {:02}:{:02}", minute / 60, minute % 60) } else { "".into() };
    format!("{year:04}-{month:02}-{day:02}{time}")
}

fn number(text: &str, digits: std::ops::RangeInclusive<usize>) -> Option<i64> {
    let is_plain = digits.contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    text.parse().ok().filter(|_| is_plain)
}

/// Of `hh:mm` or `hh:mm:ss`.
fn seconds(clock: &str) -> Option<f64> {
    let mut parts = clock.splitn(3, ':');
    let (hours, minutes) = (number(parts.next()?, 1..=2)?, number(parts.next()?, 2..=2)?);
    let seconds: f64 = parts.next().unwrap_or("0").parse().ok()?;
    (hours <= 24 && minutes < 60 && (0.0..61.0).contains(&seconds))
        .then(|| (3600 * hours + 60 * minutes) as f64 + seconds)
}

/// Years are counted from March, which puts the leap day last. Five months then have 153 days.
fn days_of([year, month, day]: [i64; 3]) -> i64 {
    let (year, month) = (year + (month - 3).div_euclid(12), (month - 3).rem_euclid(12));
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    365 * year + leap_days + (153 * month + 2) / 5 + day - 1 - EPOCH
}

/// The inverse of [`days_of`].
fn civil_of(days: i64) -> [i64; 3] {
    let estimate = ((days + EPOCH) as f64 / 365.2425).floor() as i64 + 1;
    let year = (estimate - 2..=estimate).rfind(|&year| days_of([year, 3, 1]) <= days);
    let year = year.unwrap_or(estimate);
    let month = 3 + (5 * (days - days_of([year, 3, 1])) + 2) / 153;
    [year + month / 13, (month - 1) % 12 + 1, days - days_of([year, month, 1]) + 1]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn days_agree_with_counting_them() {
        let mut count = -62_091.0;
        for year in 1800..2200 {
            let leap = i32::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
            for (month, length) in
                (1..).zip([31, 28 + leap, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
            {
                let text = |day| format!("{year}-{month:02}-{day:02}");
                for day in 1..=length {
                    assert_eq!((parse(&text(day)), format(count, false)), (Some(count), text(day)));
                    count += 1.0;
                }
                assert_eq!(parse(&text(length + 1)), None);
            }
        }
    }

    #[test]
    fn years_months_and_days_are_periods() {
        let texts = ["1970", "1970-02", "1970/12", "1970-01-02", "1970-01-02 12:00"];
        let expected = [0.0..365.0, 31.0..59.0, 334.0..365.0, 1.0..2.0, 1.5..1.5];
        assert_eq!(texts.map(period), expected.map(Some));
        assert_eq!(["70", "1970-13", "1970-", "May"].map(period), [None, None, None, None]);
    }

    #[test]
    fn times_and_zones_are_read() {
        let noon = ["T12:00", " 12:00:00.0Z", "T13:30+01:30", " 07:00:00-0500", " 12:00 UTC"];
        assert!(noon.iter().all(|time| parse(&format!("1970/1/2{time}")) == Some(1.5)));
        assert_eq!(format(-0.25, true), "1969-12-31 18:00");
        let others =
            ["12-01-02", "2020-13-01", "2020-01-01-3", "2020-01-01 noon", "2020-01-01T1:00+é"];
        assert!(others.iter().all(|text| parse(text).is_none()));
    }
}
