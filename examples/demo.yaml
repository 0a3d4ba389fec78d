# What `tariffc demo` shows.
case: new-york-summer-day
a: nyiso/2016-base
b: nyiso/2017-third-pass-reserved
